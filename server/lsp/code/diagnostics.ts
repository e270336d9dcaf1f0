import type { Diagnostic, ServerCapabilities } from "vscode-languageserver";
import { lineAround, locate, type Range } from "../../c/lines";
import { lex } from "../../c/preprocess/lexer";
import { findingsIn } from "../../checking/findings";
import { svdDiagnostics } from "../../features/svd/diagnostics";
import { ruleReference } from "../../project/bundled";
import type { Analysis } from "../../registers/analysis";
import type { Finding } from "../../rules/rule";
import { rangeAt, type Shell } from "../shell";
import { SEVERITY } from "../severity";
import { beyondBaseline } from "./baseline";
import { kindOf, toProtocol } from "./documents";

const SOURCE = "RegLens";
/** After a keystroke, the user's next one or their hover comes first. */
const DELAY_MS = 250;

/** Until the next change, since a finding may rest on any file of its program. */
let checked = new WeakMap<Analysis, readonly Finding[]>();

/** Gives nothing if it was stopped. */
export async function findingsOf(
  shell: Shell,
  analysis: Analysis,
  isStopped = (): boolean => false,
): Promise<readonly Finding[] | undefined> {
  if (shell.project.isExcluded(analysis.source.path)) return [];
  const current = checked;
  const findings =
    current.get(analysis) ?? (await findingsIn(shell.service, analysis, { giveWay: shell.giveWay, isStopped }));
  if (findings) current.set(analysis, findings);
  return findings;
}

/** An editor shows a diagnostic's message above every hover on its range, so a mere note keeps to the statement's end. */
export function markedRange({ severity, range }: Finding): Range {
  if (severity !== "info") return range;
  const { source } = range;
  const { end } = lineAround(source, range.start);
  const code = lex(source, range.start, end);
  const last = code.find(({ text, start }) => text === ";" && start >= Math.min(range.end, end)) ?? code.at(-1);
  return last ? { source, start: last.start, end: last.end } : range;
}

export function toDiagnostic(shell: Shell, finding: Finding): Diagnostic {
  const { rule, severity, message, related } = finding;
  const relatedInformation = related.map(({ place, message }) => {
    const position = { line: place.line - 1, character: place.column - 1 };
    return { location: { uri: shell.uriOf(place.path), range: { start: position, end: position } }, message };
  });
  const codeDescription = { href: `${shell.uriOf(ruleReference())}#${rule}` };
  return {
    source: SOURCE,
    code: rule,
    codeDescription,
    severity: SEVERITY[severity],
    range: toProtocol(markedRange(finding)),
    message,
    relatedInformation,
  };
}

/** A limit that was hit in a header is shown at the top of the file that includes it. */
function limitsIn({ unit, source }: Analysis): Diagnostic[] {
  const limits = unit.problems.filter(({ kind }) => kind === "limit").slice(0, 10);
  return limits.map(({ range, message }) => {
    const { path, line } = locate(range.source, range.start);
    const isHere = path === source.path;
    return {
      source: SOURCE,
      code: "limit-exceeded",
      severity: SEVERITY.info,
      range: isHere ? toProtocol(range) : rangeAt(source, 0, 0),
      message: isHere ? message : `${path}:${line}: ${message}`,
    };
  });
}

async function diagnose(shell: Shell, uri: string, isStopped: () => boolean): Promise<Diagnostic[] | undefined> {
  const [path, kind] = [shell.pathOf(uri), kindOf(shell, { uri })];
  if (kind === "configuration") return undefined;
  if (kind === "svd") {
    const source = shell.project.read(path);
    return svdDiagnostics(source).map(({ code, severity, span, message }) => ({
      source: SOURCE,
      code,
      severity: SEVERITY[severity],
      range: rangeAt(source, span.start, span.end),
      message,
    }));
  }
  const analysis = await shell.service.analyse(path);
  const findings = await findingsOf(shell, analysis, isStopped);
  if (!findings) return undefined;
  const { fresh, problems } = beyondBaseline(shell, path, findings);
  return [...fresh.map((finding) => toDiagnostic(shell, finding)), ...problems, ...limitsIn(analysis)];
}

/** Any change may bear on any open file, so all are checked again, the one that changed first. */
export function registerDiagnostics(shell: Shell): ServerCapabilities {
  const { documents, connection, project } = shell;
  let round = 0;
  let timer: NodeJS.Timeout | undefined;

  const publish = shell.guard(async (uri: string, own: number) => {
    const diagnostics = await diagnose(shell, uri, () => round !== own);
    const version = documents.get(uri)?.version;
    if (diagnostics && round === own && version !== undefined)
      void connection.sendDiagnostics({ uri, version, diagnostics });
  });
  const schedule = (changed: readonly string[]): void => {
    const own = ++round;
    clearTimeout(timer);
    timer = setTimeout(async () => {
      await shell.giveWay();
      const isChanged = (uri: string): number => Number(changed.includes(shell.pathOf(uri)));
      for (const uri of documents
        .all()
        .map((each) => each.uri)
        .sort((a, b) => isChanged(b) - isChanged(a)))
        if (round === own) await publish(uri, own);
    }, DELAY_MS);
  };

  project.onChange(({ paths }) => {
    checked = new WeakMap();
    schedule(paths);
  });
  documents.onDidChangeContent(({ document }) => schedule([document.path]));
  documents.onDidClose(({ document: { uri } }) => connection.sendDiagnostics({ uri, diagnostics: [] }));
  return {};
}
