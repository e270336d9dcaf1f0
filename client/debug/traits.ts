import type { Adapter } from "./adapter";

/** How an adapter's console takes a command of LLDB's. */
export interface LldbConsole {
  readonly prefix: string;
  readonly context: string;
}

/** Where an adapter departs from the protocol, or from what its requests seem to promise. */
export interface Traits {
  /** It has `read-memory` and `write-memory` in place of the protocol's requests. */
  readonly hasOwnRequests?: true;
  /**
   * It moves memory a byte or two at a time. Each piece of a read is widened to its aligned word, many peripherals
   * reject or misread the pieces of a write, and its `evaluate` cannot assign.
   */
  readonly worksInPieces?: true;
  /** LLDB reads a 512-byte line around each address until its cache is turned off. */
  readonly lldb?: LldbConsole;
  /** While the target runs it answers only through a second connection, which the launch configuration turns on. */
  readonly liveWatch?: { readonly isOn: boolean; readonly intervalMs: number };
}

const USUAL_SAMPLES_PER_SECOND = 4;

export function traitsOf({ type, configuration = {} }: Pick<Adapter, "type" | "configuration">): Traits {
  switch (type) {
    case "platformio-debug":
      return { hasOwnRequests: true };
    case "probe-rs-debug":
      return { worksInPieces: true };
    case "cortex-debug": {
      const { enabled, samplesPerSecond } = Object(configuration.liveWatch);
      const rate = samplesPerSecond > 0 ? samplesPerSecond : USUAL_SAMPLES_PER_SECOND;
      return { liveWatch: { isOn: Boolean(enabled), intervalMs: 1000 / rate } };
    }
    // CodeLLDB, whose console sends a command's output elsewhere.
    case "lldb":
      return { lldb: { prefix: "", context: "_command" } };
    case "cppdbg":
      return configuration.MIMode === "lldb" ? { lldb: { prefix: "-exec ", context: "repl" } } : {};
    default:
      return /lldb/i.test(type)
        ? { lldb: { prefix: String(configuration.commandEscapePrefix ?? "`"), context: "repl" } }
        : {};
  }
}
