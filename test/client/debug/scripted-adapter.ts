import { Target } from "../../../client/debug/target";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each request has arguments of its own shape
type Arguments = any;

export interface Script {
  type?: string;
  configuration?: Record<string, unknown>;
  capabilities?: object;
  /** By request. What one throws is an error response; one that is missing here gets the protocol's own answer. */
  answers?: Record<string, (args: Arguments, board: Board) => unknown>;
}

const BYTES = { char: 1, short: 2, int: 4, "long long": 8 };

/** A little-endian chip behind a scripted adapter, with a `Target` attached and stopped. */
export class Board {
  readonly memory = new Map<bigint, number>();
  readonly requests: { command: string; args: Arguments }[] = [];
  /** Each access that reached the bus, as `read 0x40000000 4`. */
  readonly bus: string[] = [];
  readonly target: Target;
  running = false;
  focusedFrame = 1;

  constructor({ type = "gdb", configuration, capabilities, answers = {} }: Script = {}) {
    const request = async (command: string, args: Arguments) => {
      this.requests.push({ command, args });
      const answer = answers[command] ?? STANDARD[command];
      if (!answer) throw new Error(`unrecognized request ${command}`);
      return answer(args, this);
    };
    this.target = new Target({ type, configuration, request, focusedFrame: () => this.focusedFrame }, () => undefined);
    const body = capabilities ?? { supportsReadMemoryRequest: true, supportsWriteMemoryRequest: true };
    this.say({ type: "response", command: "initialize", success: true, body });
    this.stop();
  }

  say(message: object): void {
    this.target.observe({ seq: 0, type: "event", ...message });
  }

  stop(): void {
    this.running = false;
    this.say({ event: "stopped", body: { threadId: 1 } });
  }

  /** As most adapters do it: with no `continued` event. */
  resume(): void {
    this.running = true;
    this.say({ type: "request", command: "continue" });
  }

  put(address: bigint, bytes: Iterable<number>): this {
    [...bytes].forEach((byte, index) => this.memory.set(address + BigInt(index), byte));
    return this;
  }

  putWord(address: bigint, word: bigint, count = 4): this {
    return this.put(address, Buffer.from(word.toString(16).padStart(count * 2, "0"), "hex").reverse());
  }

  read(address: bigint, count: number): Buffer {
    this.bus.push(`read 0x${address.toString(16)} ${count}`);
    const bytes = Array.from({ length: count }, (_, index) => this.memory.get(address + BigInt(index)));
    if (bytes.includes(undefined)) throw new Error("Cannot access memory");
    return Buffer.from(bytes as number[]);
  }

  write(address: bigint, bytes: Buffer): void {
    this.bus.push(`write 0x${address.toString(16)} ${bytes.toString("hex")}`);
    this.put(address, bytes);
  }
}

export const STANDARD: NonNullable<Script["answers"]> = {
  readMemory({ memoryReference, offset = 0, count }, board) {
    const address = BigInt(memoryReference) + BigInt(offset);
    return { address: `0x${address.toString(16)}`, data: board.read(address, count).toString("base64") };
  },
  writeMemory({ memoryReference, offset = 0, data }, board) {
    board.write(BigInt(memoryReference) + BigInt(offset), Buffer.from(data, "base64"));
  },
  stackTrace: () => ({ stackFrames: [{ id: 7, line: 1 }] }),
  evaluate({ expression }, board) {
    const [, type, address, value] = /^\*\(volatile unsigned (.+) \*\)(0x\w+)(?: = 0x(\w+))?$/.exec(expression) ?? [];
    if (!address) throw new Error("No symbol in current context.");
    const count = BYTES[type as keyof typeof BYTES];
    if (value) board.write(BigInt(address), Buffer.from(value.padStart(count * 2, "0"), "hex").reverse());
    const result = BigInt(`0x${value ?? board.read(BigInt(address), count).reverse().toString("hex")}`);
    return { result: count === 1 ? `${result} '?'` : String(result) };
  },
};
