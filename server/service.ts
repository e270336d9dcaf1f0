import type { Project } from "./project/project";

/** The one facade under the language server and the command line. */
export class Service {
  private constructor(readonly project: Project) {}

  static async start(project: Project): Promise<Service> {
    return new Service(project);
  }
}
