import {
  type CancellationToken,
  DocumentHighlightKind,
  type DocumentHighlightParams,
  type Location,
  type Position,
  type ReferenceParams,
  type ServerCapabilities,
  type WorkDoneProgressReporter,
} from "vscode-languageserver";
import type { AccessList, FoundAccess } from "../../../protocol/code";
import type { ParamsOf } from "../../../protocol/requests";
import { highlights } from "../../features/search/highlights";
import { find, grouped, identitiesAmong, summaryOfFinding, type Finding } from "../../features/search/occurrences";
import { soughtByQuery } from "../../features/search/query";
import { namesHardware, soughtBy, type Sought } from "../../features/search/sought";
import { subjectAt, type Subject } from "../../features/subject";
import { canonical } from "../../project/paths";
import { offsetAt } from "../positions";
import { withProgress } from "../progress";
import { explained } from "../refusals";
import type { Shell } from "../shell";
import { AccessIndex, type Scan } from "./access-index";
import { kindOf, toProtocol } from "./documents";
import { locationOf } from "./locations";

function foundAccess(finding: Finding): FoundAccess {
  const { explanation, length, lineText } = finding;
  const { file: path, line, column, register } = explanation;
  return { path, line, column, length, lineText, register, summary: summaryOfFinding(finding) };
}

export function registerAccesses(shell: Shell): ServerCapabilities {
  const { connection, service, project } = shell;
  const index = new AccessIndex(service, shell.giveWay);

  function scan(token: CancellationToken, bar: WorkDoneProgressReporter): Promise<Scan> {
    const open = shell.documents.all().map(({ path }) => path);
    return withProgress(bar, "Finding accesses", (report) => index.scan(open, token, report));
  }

  async function soughtAt(
    path: string,
    position: Position,
    accepts: (subject: Subject) => boolean,
  ): Promise<Sought | undefined> {
    const analysis = await service.analyse(path);
    const subject = subjectAt(analysis, offsetAt(analysis.source, position));
    return subject && accepts(subject) ? soughtBy(subject, analysis.registerMap) : undefined;
  }

  async function listAccesses(
    query: ParamsOf<"reglens/accesses">,
    token: CancellationToken,
  ): Promise<AccessList | null> {
    const list = (sought: Sought, { occurrences, failures }: Scan): AccessList => ({
      title: sought.title,
      groups: grouped(find(sought, occurrences)).map(({ title, findings }) => ({
        title,
        accesses: findings.map(foundAccess),
      })),
      failures,
    });
    const bar = connection.window.attachWorkDoneProgress(query.workDoneToken);
    if ("place" in query) {
      const { path, line, column } = query.place;
      const sought = await soughtAt(canonical(path), { line: line - 1, character: column - 1 }, () => true);
      return sought ? list(sought, await scan(token, bar)) : null;
    }
    const all = await scan(token, bar);
    const devices = project.devices();
    const own = devices.filter(({ file }) => file === query.device);
    const occurrences = all.occurrences.filter(
      ({ identity: { device } }) => own.length === 0 || !device || device === query.device,
    );
    const sought = soughtByQuery(query.path, own.length > 0 ? own : devices, identitiesAmong(occurrences));
    return list(sought, { ...all, occurrences });
  }

  connection.onRequest("reglens/accesses", shell.guard(explained(listAccesses)));

  connection.onReferences(
    shell.guard(
      async (
        { textDocument, position }: ReferenceParams,
        token: CancellationToken,
        bar: WorkDoneProgressReporter,
      ): Promise<Location[] | null> => {
        if (kindOf(shell, textDocument) !== "code") return null;
        const sought = await soughtAt(shell.pathOf(textDocument.uri), position, namesHardware);
        if (!sought) return null;
        // A plain list cannot tell what is only possible, nor two accesses that one macro makes.
        const places = find(sought, (await scan(token, bar)).occurrences)
          .filter(({ certainty }) => certainty === "certain")
          .map(foundAccess);
        const distinct = new Map(places.map((place) => [`${place.line} ${place.column} ${place.path}`, place]));
        return [...distinct.values()].map((place) => locationOf(shell, place, place.length));
      },
    ),
  );

  connection.onDocumentHighlight(
    shell.guard(async ({ textDocument, position }: DocumentHighlightParams) => {
      if (kindOf(shell, textDocument) !== "code") return null;
      const analysis = await service.analyse(shell.pathOf(textDocument.uri));
      const found = highlights(analysis, offsetAt(analysis.source, position));
      // An empty list would be taken for the answer, and no other server asked.
      if (found.length === 0) return null;
      return found.map(({ range, kind }) => ({
        range: toProtocol(range),
        kind: DocumentHighlightKind[kind ? (kind === "read" ? "Read" : "Write") : "Text"],
      }));
    }),
  );

  return { referencesProvider: { workDoneProgress: true }, documentHighlightProvider: true };
}
