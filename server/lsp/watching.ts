import { DidChangeWatchedFilesNotification } from "vscode-languageserver";
import type { Shell } from "./shell";

const WATCHED =
  "**/*.{c,cc,cpp,cxx,h,hh,hpp,hxx,ino,svd,SVD,atdf,xml,json,txt,ini,yml,yaml,uvprojx,uvproj,ewp,cproj,cppproj,mk,cmake}";
const POLL_MS = { withWatcher: 5000, alone: 1000 };
/** The pause after a look at the disk, as a multiple of the time it took, so that a large workspace stays cheap. */
const REST_FACTOR = 50;
/** A look that takes longer is left to the timer, and holds up no request. */
const UNNOTICED_MS = 10;

/**
 * Keeps the project in step with the disk. It polls even beside a client's watcher, which sees neither packs and SDKs
 * outside the workspace nor the folders that the user has excluded. Returns a function that looks now, if one is due.
 */
export function watchDisk(shell: Shell): () => void {
  const { connection, project } = shell;
  const clientWatches = shell.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
  connection.onDidChangeWatchedFiles(({ changes }) => project.diskChanged(changes.map(({ uri }) => shell.pathOf(uri))));
  if (clientWatches) {
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      .catch(shell.logFailure);
  }

  let [last, cost] = [0, 0];
  const look = (): void => {
    if (performance.now() < last + cost * REST_FACTOR) return;
    last = performance.now();
    project.refresh();
    cost = performance.now() - last;
  };
  setInterval(look, clientWatches ? POLL_MS.withWatcher : POLL_MS.alone).unref();
  return () => {
    if (!clientWatches && cost < UNNOTICED_MS) look();
  };
}
