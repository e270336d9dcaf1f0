import path from "node:path";
import type { Diagnostic } from "vscode-languageserver";
import { CHECKS_SCHEMA } from "../../protocol/project";
import { nearestConfiguration } from "../project/configuration";
import { asObject } from "../project/json";
import { rangeAt, type Shell } from "./shell";
import { SEVERITY } from "./severity";

const QUIET_MS = 100;

/** Shows the problems of each reglens.json that is open or governs an open file, at their lines. */
export function publishConfigurationProblems(shell: Shell): void {
  const { connection, documents, project } = shell;
  const clientChecksForm = asObject(shell.capabilities.experimental)[CHECKS_SCHEMA] === true;
  const published = new Map<string, string>();

  const diagnosticsOf = (file: string): Diagnostic[] => {
    const source = project.files.tryRead(file) ?? { path: file, text: "" };
    // An editor checks only the files that are open in it.
    const isCovered = clientChecksForm && shell.documentAt(file) !== undefined;
    return project
      .configurationProblems(file)
      .filter(({ kind }) => !isCovered || kind !== "form")
      .map(({ severity, message, start, end }) => ({
        range: rangeAt(source, start, end),
        severity: SEVERITY[severity],
        source: "RegLens",
        code: "configuration",
        message,
      }));
  };

  const publish = shell.guard(async () => {
    await shell.giveWay();
    const folders = documents.all().map(({ uri }) => path.dirname(shell.pathOf(uri)));
    const current = new Set(folders.flatMap((folder) => nearestConfiguration(project.files, folder)?.file ?? []));
    for (const file of new Set([...current, ...published.keys()])) {
      const diagnostics = current.has(file) ? diagnosticsOf(file) : [];
      const parameters = { uri: shell.uriOf(file), version: shell.documentAt(file)?.version, diagnostics };
      const text = JSON.stringify(parameters);
      const isNews = published.has(file)
        ? published.get(file) !== text
        : diagnostics.length > 0 || parameters.version !== undefined;
      published.set(file, text);
      if (isNews) void connection.sendDiagnostics(parameters);
    }
  });

  let timer: NodeJS.Timeout | undefined;
  const schedule = (): void => {
    clearTimeout(timer);
    timer = setTimeout(publish, QUIET_MS).unref();
  };
  project.onChange(schedule);
  documents.onDidChangeContent(schedule);
}
