import type { InlayHint, InlayHintParams, ServerCapabilities } from "vscode-languageserver";
import { inlayHints } from "../../features/inlay-hints";
import { remarksFor } from "../program";
import { askForSettings } from "../settings";
import { offsetAt, positionAt, type Shell } from "../shell";
import { kindOf } from "./documents";

export function registerHints(shell: Shell): ServerCapabilities {
  const { connection, capabilities } = shell;
  /** By URI, since each folder of a workspace has its own setting. */
  const enabled = new Map<string, boolean>();

  async function isEnabled(uri: string): Promise<boolean> {
    if (!enabled.has(uri)) {
      const [own] = await askForSettings(connection, capabilities, [uri]).catch(() => []);
      enabled.set(uri, (own?.inlayHints ?? shell.settings.inlayHints) !== false);
    }
    return !!enabled.get(uri);
  }

  // An editor asks again by itself after an edit, but not after a change of settings, of a header or of the SVD.
  shell.project.onChange(({ kind }) => {
    if (kind === "document" || enabled.size === 0) return;
    if (kind === "workspace") enabled.clear();
    if (capabilities.workspace?.inlayHint?.refreshSupport)
      connection.languages.inlayHint.refresh().catch(shell.logFailure);
  });

  connection.languages.inlayHint.on(
    shell.guard(async ({ textDocument, range }: InlayHintParams): Promise<InlayHint[]> => {
      if (kindOf(shell, textDocument) !== "code" || !(await isEnabled(textDocument.uri))) return [];
      const analysis = await shell.service.analyse(shell.pathOf(textDocument.uri));
      const { source } = analysis;
      const remarkOn = remarksFor(shell, analysis)?.remarkOn;
      return inlayHints(analysis, offsetAt(source, range.start), offsetAt(source, range.end), { remarkOn }).map(
        ({ offset, label, tooltip }) => ({ position: positionAt(source, offset), label, tooltip, paddingLeft: true }),
      );
    }),
  );
  return { inlayHintProvider: true };
}
