import { PROJECT_CHANGED } from "../../protocol/project";
import type { ParamsOf, ProjectMethod, ResultOf } from "../../protocol/requests";
import { canonical } from "../project/paths";
import type { Analyse } from "../project/report/model";
import { choicesFor, reportFor, statusOf } from "../project/report/status";
import { explained } from "./refusals";
import type { Shell } from "./shell";

const QUIET_MS = 500;

export function registerProjectRequests(shell: Shell): void {
  const { connection, project, service } = shell;
  const analyse: Analyse = (file) => service.analyse(file);
  let isWanted = false;

  function serve<M extends ProjectMethod>(
    method: M,
    answer: (params: ParamsOf<M>) => ResultOf<M> | Promise<ResultOf<M>>,
  ): void {
    connection.onRequest(
      method,
      explained(async (params: ParamsOf<M>) => {
        isWanted = true;
        await shell.upToDate();
        return answer(params);
      }),
    );
  }

  serve("reglens/status", ({ file }) => statusOf(project, canonical(file), analyse));
  serve("reglens/svdChoices", ({ file }) => choicesFor(project, file));
  serve("reglens/report", ({ file }) => reportFor(project, file, analyse));

  let timer: NodeJS.Timeout | undefined;
  project.onChange(() => {
    clearTimeout(timer);
    if (isWanted) timer = setTimeout(() => connection.sendNotification(PROJECT_CHANGED), QUIET_MS).unref();
  });
}
