import type { ServerCapabilities } from "vscode-languageserver";
import type { ProgramRequests } from "../../../protocol/program";
import { fromWire, toWire, type Wire } from "../../../protocol/wire";
import type { Analysis } from "../../registers/analysis";
import { kindOf } from "../code/documents";
import { explained } from "../refusals";
import type { Shell } from "../shell";
import type { Follower, Remarks } from "./follower";

/** The program is followed in the background. None of its code is loaded before the first pause. */

/** After a keystroke, the user's next one or their hover comes first. */
const DELAY_MS = 250;
const METHODS = [
  "reglens/state",
  "reglens/expected",
  "reglens/liveFigures",
] as const satisfies (keyof ProgramRequests)[];

const followers = new WeakMap<Shell, Follower>();

async function followerOf(shell: Shell): Promise<Follower> {
  const { Follower } = await import("./follower");
  const follower = followers.get(shell) ?? new Follower(shell);
  followers.set(shell, follower);
  return follower;
}

/** What the last run says of a file. It never waits, so there is nothing while a change is being followed. */
export function remarksFor(shell: Shell, analysis: Analysis): Remarks | undefined {
  return followers.get(shell)?.remarksFor(analysis);
}

export function registerProgram(shell: Shell): ServerCapabilities {
  const { connection, documents, project, capabilities } = shell;
  let timer: NodeJS.Timeout | undefined;
  const follow = shell.guard(async () => {
    await shell.giveWay();
    const paths = documents
      .all()
      .filter((each) => kindOf(shell, each) === "code")
      .map(({ path }) => path);
    const isNews = paths.length > 0 && (await (await followerOf(shell)).follow(paths));
    if (isNews && capabilities.workspace?.inlayHint?.refreshSupport) await connection.languages.inlayHint.refresh();
  });
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(follow, DELAY_MS);
  };
  project.onChange(schedule);
  documents.onDidOpen(schedule);

  for (const method of METHODS) {
    const answer = async (params: Wire<never>): Promise<Wire<unknown>> => {
      await shell.upToDate();
      return toWire(await (await followerOf(shell)).requests[method](fromWire(params)));
    };
    connection.onRequest(method, explained(answer));
  }
  return {};
}
