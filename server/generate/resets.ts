import { allOnes } from "../../svd/bits";
import type { Peripheral } from "../../svd/model";
import type { Slot } from "./layout";
import type { Names } from "./names";
import { type Block, flatten, type Member } from "./plan";

export interface Reset {
  /** Before `_ResetValue` and `_ResetMask`. */
  readonly stem: string;
  readonly value: bigint;
  /** The bits that have a reset value, unless all do. */
  readonly mask?: bigint;
  /** Absent where all the peripherals of the type agree. */
  readonly peripheral?: Peripheral;
}

export type Resets = ReadonlyMap<Member, readonly Reset[]>;

const SUFFIXES = ["_ResetValue", "_ResetMask"];

/** One for each register of a type, or one for each peripheral where those differ, as the ports of an STM32 do. */
export function planResets(blocks: readonly Block[], names: Names): Resets {
  const resets = new Map<Member, Reset[]>();
  for (const { stem: type, members, instances } of blocks) {
    const ofInstances = instances.map(({ slots }) => allSlots(slots).map(resetOf));
    for (const [index, { member }] of flatten(members).entries()) {
      const all = ofInstances.map((each) => each[index]);
      const [first] = all;
      if (first && all.every((each) => each?.value === first.value && each.mask === first.mask)) {
        resets.set(member, [{ ...first, stem: names.global(member.stem, SUFFIXES) }]);
        continue;
      }
      const own = instances.flatMap(({ name, peripheral }, instance) => {
        const reset = all[instance];
        return reset
          ? { ...reset, peripheral, stem: names.global(name + member.stem.slice(type.length), SUFFIXES) }
          : [];
      });
      resets.set(member, own);
    }
  }
  return resets;
}

/** In the order of `flatten`. */
function allSlots(slots: readonly Slot[]): Slot[] {
  return slots.flatMap((slot) => [slot, ...(slot.kind === "cluster" ? allSlots(slot.slots) : [])]);
}

function resetOf(slot: Slot): Pick<Reset, "value" | "mask"> | undefined {
  if (slot.kind === "cluster") return undefined;
  const all = allOnes(Math.min(slot.facts.size, slot.size * 8));
  const { resetValue, resetMask = all } = slot.facts;
  const mask = resetMask & all;
  if (resetValue === undefined || mask === 0n) return undefined;
  return { value: resetValue & mask, mask: mask === all ? undefined : mask };
}
