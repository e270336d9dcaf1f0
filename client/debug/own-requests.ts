import type { DebugProtocol } from "@vscode/debugprotocol";

/** Tells RegLens's requests, and the replies to them, from the rest of a session's messages. */
export class OwnRequests {
  private readonly sent: string[] = [];
  private readonly unanswered = new Set<number>();

  async send(command: string, args: object, request: () => PromiseLike<unknown>): Promise<unknown> {
    const text = JSON.stringify([command, args]);
    this.sent.push(text);
    try {
      return await request();
    } finally {
      this.sent.splice(this.sent.indexOf(text), 1);
    }
  }

  /** To be given every message, in both directions. */
  claims(message: DebugProtocol.ProtocolMessage): boolean {
    const {
      type,
      seq,
      command,
      arguments: args,
      request_seq = NaN,
      body,
    } = message as Partial<DebugProtocol.Request & DebugProtocol.ErrorResponse>;
    if (
      type === "request" &&
      seq !== undefined &&
      this.sent.length > 0 &&
      this.sent.includes(JSON.stringify([command, args]))
    ) {
      this.unanswered.add(seq);
      return true;
    }
    if (type !== "response" || !this.unanswered.delete(request_seq)) return false;
    // RegLens shows the failure where the value would be. VS Code sees this same object next, and would pop it up.
    if (body?.error?.showUser) body.error.showUser = false;
    return true;
  }
}
