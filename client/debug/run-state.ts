import type { DebugProtocol } from "@vscode/debugprotocol";

/** What a message between the editor and the adapter means for the values that were read before it. */
export type Happening = "stopped" | "resumed" | "did-not-resume" | "memory-changed";

/** An adapter need not send `continued` after one of these. */
const RESUMING = ["continue", "next", "stepIn", "stepOut", "stepBack", "reverseContinue", "restart", "restartFrame"];
const WRITING = ["setVariable", "setExpression", "writeMemory"];
const EVENTS: Readonly<Record<string, Happening>> = {
  stopped: "stopped",
  continued: "resumed",
  memory: "memory-changed",
};

/** A function to be given every message of one session, in both directions. */
export function interpreter(): (message: DebugProtocol.ProtocolMessage) => Happening | undefined {
  const consoleCommands = new Set<number>();
  return (message) => {
    if (message.type === "event") return EVENTS[(message as DebugProtocol.Event).event];
    if (message.type === "request") {
      const { command, seq, arguments: args } = message as DebugProtocol.Request;
      if (command === "evaluate" && args?.context === "repl") consoleCommands.add(seq);
      return RESUMING.includes(command) ? "resumed" : undefined;
    }
    const { command, success, request_seq } = message as DebugProtocol.Response;
    if (RESUMING.includes(command)) return success ? undefined : "did-not-resume";
    return consoleCommands.delete(request_seq) || WRITING.includes(command) ? "memory-changed" : undefined;
  };
}

/** Capabilities come in the reply to `initialize`, and may be added to later. */
export function capabilitiesIn(message: DebugProtocol.ProtocolMessage): DebugProtocol.Capabilities | undefined {
  const { type, command, event, body } = message as Partial<DebugProtocol.Response & DebugProtocol.Event>;
  if (type === "response" && command === "initialize") return body;
  return event === "capabilities" ? body?.capabilities : undefined;
}
