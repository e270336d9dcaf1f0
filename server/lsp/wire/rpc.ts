import { framed, frameReader } from "./frames";
import { ERROR_CODE } from "./numbers";

/** JSON-RPC, as far as the language server protocol uses it. */

type Id = number | string;

interface Message {
  readonly id?: Id | null;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { readonly code: number; readonly message: string };
}

export interface Cancellation {
  readonly isCancellationRequested: boolean;
}

/** A failure that is meant for the client. */
export class ResponseError extends Error {
  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Handlers {
  request(method: string, parameters: unknown, cancellation: Cancellation): unknown;
  notification(method: string, parameters: unknown): void;
}

export class Rpc {
  private readonly queue: Message[] = [];
  private isDraining = false;
  /** The client's requests, from their arrival to their answer. */
  private readonly open = new Map<Id, { isCancellationRequested: boolean }>();
  private readonly awaited = new Map<Id, (response: Message) => void>();
  private lastId = 0;

  constructor(
    private readonly output: NodeJS.WritableStream,
    private readonly handlers: Handlers,
  ) {}

  /** Whether a message has come that no handler has seen yet. */
  get isBehind(): boolean {
    return this.queue.length > 0;
  }

  listen(input: NodeJS.ReadableStream): void {
    const read = frameReader();
    input.on("data", (piece: Buffer) => {
      for (const body of read(piece)) this.receive(body);
      if (!this.isDraining) this.drain();
    });
  }

  notify(method: string, params?: object): void {
    this.send({ method, params });
  }

  request(method: string, params?: object): Promise<unknown> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.awaited.set(id, ({ result, error }) =>
        error ? reject(new ResponseError(error.code, error.message)) : resolve(result),
      );
      this.send({ id, method, params });
    });
  }

  private send(message: Message): void {
    this.output.write(framed(JSON.stringify({ jsonrpc: "2.0", ...message })));
  }

  private receive(body: string): void {
    let message: Message;
    try {
      message = { ...JSON.parse(body) };
    } catch (error) {
      return this.send({ id: null, error: { code: ERROR_CODE.parseError, message: (error as Error).message } });
    }
    const { id, method, params } = message;
    if (method === "$/cancelRequest") {
      const request = this.open.get((params as { id?: Id } | undefined)?.id ?? "");
      if (request) request.isCancellationRequested = true;
      return;
    }
    if (method !== undefined && isId(id)) this.open.set(id, { isCancellationRequested: false });
    this.queue.push(message);
  }

  /** One message to a turn of the event loop, so that a request sees the text that the client had when it asked. */
  private drain(): void {
    const message = this.queue.shift();
    this.isDraining = message !== undefined;
    if (!message) return;
    setImmediate(() => this.drain());
    const { id, method, params } = message;
    if (method !== undefined && isId(id)) void this.answer(id, method, params);
    else if (method !== undefined) this.handlers.notification(method, params);
    else if (isId(id)) {
      this.awaited.get(id)?.(message);
      this.awaited.delete(id);
    }
  }

  private async answer(id: Id, method: string, parameters: unknown): Promise<void> {
    try {
      const cancellation = this.open.get(id) ?? { isCancellationRequested: false };
      this.send({ id, result: (await this.handlers.request(method, parameters, cancellation)) ?? null });
    } catch (error) {
      const code = error instanceof ResponseError ? error.code : ERROR_CODE.internalError;
      this.send({ id, error: { code, message: error instanceof Error ? error.message : String(error) } });
    } finally {
      this.open.delete(id);
    }
  }
}

function isId(id: Message["id"]): id is Id {
  return id !== undefined && id !== null;
}
