import type { HeaderRequest } from "../../../protocol/code";
import { generateHeader } from "../../generate/header";
import { explained } from "../refusals";
import type { Shell } from "../shell";

export function registerHeaderRequest(shell: Shell): void {
  const { connection, project } = shell;
  const header = ({ svd, style, dump }: HeaderRequest): string => {
    // The hints are those of any source that lies beside the SVD.
    const { hints, reads } = project.setup(`${svd}.h`);
    return generateHeader(project.device(svd), { style, dump, hints, reads });
  };
  connection.onRequest("reglens/header", shell.guard(explained(header)));
}
