import type { Code } from "../code/model";
import { ANY, join } from "../values/value";
import type { Where } from "./machine";

/** Paths that calls have parted by their results stay apart, up to this many at one place. */
const MOST_APART = 3;

export function copyThread(thread: Where): Where {
  return { ...thread, state: thread.state.copy(), locals: thread.locals.slice() };
}

/** Gives whether that changed what is known. A local that one path has not set is not used after they meet. */
export function absorbThread(thread: Where, other: Where, combine = join): boolean {
  let changed = thread.state.absorb(other.state, combine);
  other.locals.forEach((value, slot) => {
    const own = thread.locals[slot];
    thread.locals[slot] = own ? combine(own, value ?? ANY) : value;
    changed ||= !!own && thread.locals[slot] !== own;
  });
  return changed;
}

/** The paths through one function that wait their turn. The earliest goes first, so all arrive where paths meet. */
export class Waiting {
  private readonly threads: Where[] = [];

  constructor(private readonly code: Code) {}

  /** Whether a path at this instruction has to let another catch up. */
  isBehind(at: number): boolean {
    return (this.threads.at(-1)?.at ?? Infinity) <= at;
  }

  add(thread: Where): void {
    const here = this.threads.filter(({ at }) => at === thread.at);
    const mustJoin = here.length >= MOST_APART || this.code.instructions[thread.at]?.operation.op === "repeat";
    const same = here.find(({ outcome }) => outcome === thread.outcome) ?? (mustJoin ? here[0] : undefined);
    if (same) absorbThread(same, thread);
    else this.threads.splice(this.threads.findLastIndex(({ at }) => at > thread.at) + 1, 0, thread);
  }

  take(): Where | undefined {
    return this.threads.pop();
  }
}
