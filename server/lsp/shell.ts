import { type ClientCapabilities, type Connection, ResponseError, type TextDocuments } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Project } from "../project/project";
import type { Service } from "../service";
import type { Command } from "./commands";
import { type Document, followDocuments } from "./documents";
import { pathOfUri } from "./positions";
import type { Session } from "./session";
import type { Settings } from "./settings";

export { offsetAt, positionAt, rangeAt } from "./positions";

/** What request handlers share. */
export class Shell {
  readonly connection: Connection;
  readonly documents: TextDocuments<Document>;
  readonly giveWay: Session["giveWay"];
  /** By the name that `workspace/executeCommand` gives. */
  readonly commands = new Map<string, Command>();
  /** The window's settings. A change to them comes as a `workspace` change of the project. */
  settings: Settings = {};
  /** Settles once the settings that were last asked for have been applied and changes on disk noticed. */
  upToDate: () => Promise<void> = () => Promise.resolve();

  constructor(
    { connection, giveWay }: Session,
    readonly service: Service,
    readonly capabilities: ClientCapabilities,
  ) {
    this.connection = connection;
    this.giveWay = giveWay;
    this.documents = followDocuments(connection, service.project);
  }

  readonly logFailure = (error: unknown): void =>
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));

  get project(): Project {
    return this.service.project;
  }

  pathOf(uri: string): string {
    return this.documents.get(uri)?.path ?? pathOfUri(uri);
  }

  /** For an open file, the URI exactly as the client spelled it. */
  uriOf(file: string): string {
    return this.documentAt(file)?.uri ?? URI.file(file).toString();
  }

  documentAt(file: string): Document | undefined {
    return this.documents.all().find(({ path }) => path === file);
  }

  /**
   * Wraps a handler, or work on a timer. It runs on up-to-date files and settings; if it fails, the failure is logged
   * and the answer is `fallback`. A `ResponseError` is meant for the client and passes through.
   */
  guard<Arguments extends unknown[], Result, Fallback = null>(
    handler: (...parameters: Arguments) => Result | Promise<Result>,
    fallback: Fallback = null as Fallback,
  ): (...parameters: Arguments) => Promise<Result | Fallback> {
    return async (...parameters) => {
      try {
        await this.upToDate();
        return await handler(...parameters);
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        this.logFailure(error);
        return fallback;
      }
    };
  }
}
