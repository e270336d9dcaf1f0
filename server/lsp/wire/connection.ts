import type * as lsp from "vscode-languageserver-protocol";
import { ERROR_CODE, MESSAGE_TYPE } from "./numbers";
import { ResponseError, Rpc, type Cancellation } from "./rpc";

/**
 * The protocol's messages that the server takes. Only their types come from the protocol's libraries: loading their
 * code would be a tenth of the time to the first hover.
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

type Handler<Parameters, Result> = (parameters: Parameters, cancellation: Cancellation) => Result | Promise<Result>;

export class Connection {
  private readonly rpc: Rpc;
  private readonly requests = new Map<string, Handler<never, unknown>>();
  private readonly notifications = new Map<string, (parameters: never) => void>();

  constructor(output: NodeJS.WritableStream) {
    this.rpc = new Rpc(output, {
      request: (method, parameters, cancellation) => {
        const handler = this.requests.get(method);
        if (!handler) throw new ResponseError(ERROR_CODE.methodNotFound, `RegLens does not answer ${method}`);
        return handler(parameters as never, cancellation);
      },
      notification: (method, parameters) => {
        try {
          this.notifications.get(method)?.(parameters as never);
        } catch (error) {
          this.logFailure(error);
        }
      },
    });
  }

  listen(input: NodeJS.ReadableStream): void {
    this.rpc.listen(input);
  }

  /** Long work calls this between its steps, and goes on when the client's messages have had their turn. */
  readonly giveWay = async (): Promise<void> => {
    do await new Promise((resolve) => setImmediate(resolve));
    while (this.rpc.isBehind);
  };

  onRequest<Method extends Request["method"]>(
    method: Method,
    handler: Handler<TypesOf<Request, Method>[0], TypesOf<Request, Method>[1]>,
  ): void;
  onRequest<Parameters>(method: `reglens/${string}` | "shutdown", handler: Handler<Parameters, unknown>): void;
  onRequest(method: string, handler: Handler<never, unknown>): void {
    this.requests.set(method, handler);
  }

  onNotification<Method extends Notification["method"]>(
    method: Method,
    handler: (parameters: TypesOf<Notification, Method>[0]) => void,
  ): void;
  onNotification(method: "exit", handler: () => void): void;
  onNotification(method: string, handler: (parameters: never) => void): void {
    this.notifications.set(method, handler);
  }

  request<Result>(method: string, parameters?: object): Promise<Result> {
    return this.rpc.request(method, parameters) as Promise<Result>;
  }

  notify(method: string, parameters?: object): void {
    this.rpc.notify(method, parameters);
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
