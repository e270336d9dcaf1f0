import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Traits } from "./traits";

/** A debug session, as far as the bridge needs one. */
export interface Adapter {
  /** The `type` of its launch configuration. */
  readonly type: string;
  readonly configuration?: Readonly<Record<string, unknown>>;
  request(command: string, args: object): PromiseLike<unknown>;
  /** The stack frame that the editor has in focus. Just after a stop, it is still one of the stop before. */
  focusedFrame(): number | undefined;
}

export interface Link extends Adapter {
  readonly traits: Traits;
  readonly capabilities: DebugProtocol.Capabilities;
  /** The frame in which to evaluate expressions. */
  frameId(): Promise<number | undefined>;
}

const REPLY_LIMIT_MS = 20_000;

/** The reply's body, with no promise about its contents: adapters report success with anything or nothing in it. */
export async function ask<Body>(adapter: Adapter, command: string, args: object): Promise<Partial<Body>> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error("The debugger did not answer.")), REPLY_LIMIT_MS);
  });
  try {
    return (await Promise.race([adapter.request(command, args), silence])) ?? {};
  } finally {
    clearTimeout(timer);
  }
}
