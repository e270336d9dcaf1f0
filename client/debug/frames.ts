import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Adapter, ask } from "./adapter";

type StackTrace = DebugProtocol.StackTraceResponse["body"];

/** The stack frames of the present stop, overheard as the editor fetches them. */
export class Frames {
  private readonly frames = new Map<number, DebugProtocol.StackFrame>();
  private threadId: number | undefined;

  constructor(private readonly adapter: Adapter) {}

  observe(message: DebugProtocol.ProtocolMessage): void {
    const { type, event, command, body } = message as Partial<DebugProtocol.Event & DebugProtocol.Response>;
    if (event === "stopped") {
      this.frames.clear();
      this.threadId = body?.threadId;
    } else if (type === "response" && command === "stackTrace") {
      const stackFrames: StackTrace["stackFrames"] = body?.stackFrames ?? [];
      for (const frame of stackFrames) this.frames.set(frame.id, frame);
    }
  }

  get focused(): DebugProtocol.StackFrame | undefined {
    const id = this.adapter.focusedFrame();
    return id === undefined ? undefined : this.frames.get(id);
  }

  async idForEvaluating(): Promise<number | undefined> {
    const { threadId, focused } = this;
    if (focused || threadId === undefined) return this.adapter.focusedFrame();
    const [top] = this.frames.keys();
    return top ?? (await ask<StackTrace>(this.adapter, "stackTrace", { threadId, levels: 1 })).stackFrames?.[0]?.id;
  }
}
