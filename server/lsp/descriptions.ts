import { type CancellationToken, LSPErrorCodes, ProgressType, ResponseError } from "vscode-languageserver";
import type { DescriptionRequests, Download, ProjectPart } from "../../protocol/descriptions";
import { getDescription } from "../project/descriptions/get";
import { keptFor } from "../project/descriptions/kept";
import { getLists, knownParts } from "../project/descriptions/lists";
import type { NetworkOptions } from "../project/descriptions/network/network";
import { offerFor } from "../project/descriptions/offer";
import type { Project } from "../project/project";
import { planFor } from "../project/report/report";
import { representativesOf } from "../project/representatives";
import { explained } from "./refusals";
import type { Shell } from "./shell";

type Method = keyof DescriptionRequests;
type Answer<M extends Method> = (
  params: Parameters<DescriptionRequests[M]>[0],
  token: CancellationToken,
) => ReturnType<DescriptionRequests[M]> | Promise<ReturnType<DescriptionRequests[M]>>;

export function registerDescriptionRequests(shell: Shell): void {
  const { connection, project } = shell;
  const serve = <M extends Method>(method: M, answer: Answer<M>): void =>
    void connection.onRequest(method, shell.guard(explained(answer)));

  async function downloading<T>(
    { network, progressToken }: Download,
    token: CancellationToken,
    work: (options: NetworkOptions) => Promise<T>,
  ): Promise<T> {
    const cancelled = new AbortController();
    token.onCancellationRequested(() => cancelled.abort());
    const onProgress = (line: string): void => void connection.sendProgress(new ProgressType(), progressToken, line);
    try {
      return await work({ settings: network, signal: cancelled.signal, onProgress });
    } catch (error) {
      throw cancelled.signal.aborted ? new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled") : error;
    }
  }

  serve("reglens/descriptionOffer", ({ file }) => projectPart(project, file));
  serve("reglens/partOffer", ({ part }) => offerFor(part) ?? null);
  serve("reglens/parts", () => ({ parts: knownParts(), failures: [] }));
  serve("reglens/getParts", async (download, token) => {
    const failures = await downloading(download, token, getLists);
    return { parts: knownParts(), failures };
  });
  serve("reglens/getDescription", async ({ part, source, ...download }, token) => {
    const kept = await downloading(download, token, (options) => getDescription(part, { ...options, source }));
    project.refresh();
    return { part: kept.part, source: kept.source };
  });
}

function projectPart(project: Project, file: string | undefined): ProjectPart {
  const { files, folders } = project;
  const source = file ?? folders.flatMap((folder) => representativesOf(files, folder))[0];
  if (source === undefined) return {};
  const { svd, context } = planFor(project, source);
  const part = project.part(source)?.name;
  return {
    part,
    offer: part === undefined || keptFor(files, part) ? undefined : offerFor(part),
    isDescribed: svd.chosen.length > 0,
    configuration: context.configuration?.file,
  };
}
