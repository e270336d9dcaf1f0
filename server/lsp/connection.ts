import { setImmediate, setTimeout } from "node:timers/promises";
import {
  type CancellationToken,
  createMessageConnection,
  type MessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";
import { now } from "./clock";
import { MESSAGE_TYPE } from "./numbers";

/**
 * The protocol's messages that the server takes. Only their types come from the protocol's library: loading its code,
 * and that of the server library above it, would be a tenth of the time to the first hover.
 */
type Request =
  | typeof lsp.InitializeRequest
  | typeof lsp.HoverRequest
  | typeof lsp.CompletionRequest
  | typeof lsp.CodeActionRequest
  | typeof lsp.InlayHintRequest
  | typeof lsp.DefinitionRequest
  | typeof lsp.TypeDefinitionRequest
  | typeof lsp.ReferencesRequest
  | typeof lsp.DocumentHighlightRequest
  | typeof lsp.DocumentSymbolRequest
  | typeof lsp.WorkspaceSymbolRequest
  | typeof lsp.ExecuteCommandRequest;

type Notification =
  | typeof lsp.InitializedNotification
  | typeof lsp.DidOpenTextDocumentNotification
  | typeof lsp.DidChangeTextDocumentNotification
  | typeof lsp.DidSaveTextDocumentNotification
  | typeof lsp.DidCloseTextDocumentNotification
  | typeof lsp.DidChangeConfigurationNotification
  | typeof lsp.DidChangeWatchedFilesNotification
  | typeof lsp.DidChangeWorkspaceFoldersNotification
  | typeof lsp.WorkDoneProgressCancelNotification;

/** The library keeps a message's types in the tuple `_`: its parameters first, then a request's result. */
type TypesOf<Message extends Request | Notification, Method> = NonNullable<
  Extract<Message, { method: Method }>["type"]["_"]
>;

type Handler<Parameters, Result> = (parameters: Parameters, token: CancellationToken) => Result | Promise<Result>;

/** A message takes several turns of the event loop to be read, and its answer more to be written. */
const TRAFFIC_MS = 3;

export class Connection {
  private readonly rpc: MessageConnection;
  private lastTraffic = -Infinity;

  constructor(
    private readonly input: NodeJS.ReadableStream,
    output: NodeJS.WritableStream,
  ) {
    this.rpc = createMessageConnection(new StreamMessageReader(input), new StreamMessageWriter(output));
  }

  listen(): void {
    this.rpc.listen();
    this.input.on("data", () => (this.lastTraffic = now()));
  }

  /** Long work calls this between its steps, and goes on when the client's messages have been dealt with. */
  readonly giveWay = async (): Promise<void> => {
    await setImmediate();
    while (now() - this.lastTraffic < TRAFFIC_MS) await setTimeout(1);
  };

  onRequest<Method extends Request["method"]>(
    method: Method,
    handler: Handler<TypesOf<Request, Method>[0], TypesOf<Request, Method>[1]>,
  ): void;
  onRequest<Parameters>(method: `reglens/${string}` | "shutdown", handler: Handler<Parameters, unknown>): void;
  onRequest(method: string, handler: Handler<never, unknown>): void {
    this.rpc.onRequest(method, async (parameters: never, token: CancellationToken) => {
      try {
        return await handler(parameters, token);
      } finally {
        this.lastTraffic = now();
      }
    });
  }

  onNotification<Method extends Notification["method"]>(
    method: Method,
    handler: (parameters: TypesOf<Notification, Method>[0]) => void,
  ): void;
  onNotification(method: "exit", handler: () => void): void;
  onNotification(method: string, handler: (parameters: never) => void): void {
    this.rpc.onNotification(method, (parameters: unknown) => {
      try {
        handler(parameters as never);
      } catch (error) {
        this.logFailure(error);
      }
    });
  }

  async request<Result>(method: string, ...parameters: [] | [object]): Promise<Result> {
    return this.rpc.sendRequest(method, ...parameters);
  }

  /** A client that has gone is not a failure: the end of its input ends the server. */
  notify(method: string, ...parameters: [] | [object]): void {
    const send = async (): Promise<void> => this.rpc.sendNotification(method, ...parameters);
    send().catch(() => undefined);
  }

  publishDiagnostics(parameters: lsp.PublishDiagnosticsParams): void {
    this.notify("textDocument/publishDiagnostics", parameters);
  }

  /** Asks the client for a method's messages, or offers to answer them. */
  register(method: (Request | Notification)["method"], registerOptions: object): void {
    const registrations: lsp.Registration[] = [{ id: method, method, registerOptions }];
    this.request("client/registerCapability", { registrations }).catch((error: unknown) => this.logFailure(error));
  }

  log(type: keyof typeof MESSAGE_TYPE, message: string): void {
    this.notify("window/logMessage", { type: MESSAGE_TYPE[type], message });
  }

  logFailure(error: unknown): void {
    this.log("error", error instanceof Error ? (error.stack ?? error.message) : String(error));
  }
}
