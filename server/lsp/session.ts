import { setImmediate } from "node:timers/promises";
import {
  type Connection,
  createConnection,
  ErrorCodes,
  ExitNotification,
  type InitializeParams,
  InitializeRequest,
  type InitializeResult,
  Message,
  type MessageStrategy,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

/** The library takes a turn of the event loop to decode a message, one to hand it on and one to write the answer. */
const TURNS_OF_A_MESSAGE = 3;

type Phase = "new" | "running" | "shut down";
type Handled = ReturnType<MessageStrategy["handleMessage"]>;

/** The library would close the connection at the input's end, under the messages that it has yet to hand on. */
class Reader extends StreamMessageReader {
  protected override fireClose(): void {}
}

/** The connection to one client. It keeps the protocol's order of phases, which the library leaves to the server. */
export class Session {
  readonly connection: Connection;
  private readonly writer: StreamMessageWriter;
  private phase: Phase = "new";
  private received = 0;

  constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    const reader = new Reader(input);
    this.writer = new StreamMessageWriter(output);
    this.connection = createConnection(reader, this.writer, {
      messageStrategy: { handleMessage: (message, next) => this.admit(message, next) },
    });
    this.connection.onShutdown(() => void (this.phase = "shut down"));
    reader.onError(({ message }) => this.refuse(null, ErrorCodes.ParseError, message));
    for (const event of ["end", "close"]) input.on(event, () => this.giveWay().then(() => this.end()));
    output.on("error", () => this.end());
  }

  listen(initialize: (parameters: InitializeParams) => InitializeResult): void {
    this.connection.onInitialize((parameters) => {
      const result = initialize(parameters);
      this.phase = "running";
      return result;
    });
    this.connection.listen();
  }

  /** Long work calls this between its steps, and goes on when the client's messages have had their turn. */
  readonly giveWay = async (): Promise<void> => {
    for (let idle = 0; idle <= TURNS_OF_A_MESSAGE;) {
      const { received } = this;
      await setImmediate();
      idle = received === this.received ? idle + 1 : 0;
    }
  };

  private admit(message: Message, next: (message: Message) => Handled): Handled {
    this.received++;
    if (Message.isNotification(message)) {
      // The answer to `shutdown` may still be on its way out.
      if (message.method === ExitNotification.method) return this.giveWay().then(() => next(message));
      return this.phase === "running" ? next(message) : undefined;
    }
    if (!Message.isRequest(message)) return next(message);
    const { id, method } = message;
    if (this.phase === "shut down") return this.refuse(id, ErrorCodes.InvalidRequest, "The server has been shut down.");
    if (method !== InitializeRequest.method) {
      if (this.phase === "running") return next(message);
      return this.refuse(id, ErrorCodes.ServerNotInitialized, "The server has not been initialized.");
    }
    if (this.phase === "running")
      return this.refuse(id, ErrorCodes.InvalidRequest, "The server is initialized already.");
    // A script may well leave out the capabilities that it does not have.
    message.params = { capabilities: {}, ...message.params };
    return next(message);
  }

  private refuse(id: ResponseMessage["id"], code: number, message: string): Promise<void> {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: { code, message } };
    return this.writer.write(response);
  }

  private end(): void {
    process.exit(this.phase === "shut down" ? 0 : 1);
  }
}
