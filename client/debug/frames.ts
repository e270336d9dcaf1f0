import type { DebugProtocol } from "@vscode/debugprotocol";
import { type Adapter, ask } from "./adapter";
import { localPath } from "./lines";

type StackTrace = DebugProtocol.StackTraceResponse["body"];

const DEEPEST = 20;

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

  /** The innermost frame, which the editor fetches first. */
  get top(): DebugProtocol.StackFrame | undefined {
    return [...this.frames.values()][0];
  }

  get focused(): DebugProtocol.StackFrame | undefined {
    const id = this.adapter.focusedFrame();
    return id === undefined ? undefined : this.frames.get(id);
  }

  /** The top of the stopped thread's stack, of which the editor may have fetched only one frame yet. */
  async stack(): Promise<DebugProtocol.StackFrame[]> {
    const args = { threadId: this.threadId, startFrame: 0, levels: DEEPEST };
    const reply = await ask<StackTrace>(this.adapter, "stackTrace", args).catch(() => undefined);
    return (reply?.stackFrames ?? []).map((frame) => ({ ...frame, source: { path: localPath(frame.source) } }));
  }

  async idForEvaluating(): Promise<number | undefined> {
    const { threadId, focused } = this;
    if (focused || threadId === undefined) return this.adapter.focusedFrame();
    return (
      this.top?.id ?? (await ask<StackTrace>(this.adapter, "stackTrace", { threadId, levels: 1 })).stackFrames?.[0]?.id
    );
  }
}
