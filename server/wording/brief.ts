import { addTo } from "../../base/lists";
import { byZeroLast, type Change, type Effect } from "../meanings/changes";
import { has } from "../meanings/setting";
import { settingsOf } from "../meanings/settings";
import { foldedSubjects } from "./subjects";
import { nameOfValue, numberOf } from "./values";

/** A change in two or three words, for a hint. */
export interface Brief {
  readonly text: string;
  /** The bits that it speaks for. */
  readonly bits: bigint;
}

interface Parts {
  readonly subject: string;
  readonly state: string;
}

/** `mode`, of `the mode of %`. */
function aspectOf(topic: string): string {
  return /^the (.+) of %$/.exec(topic)?.[1] ?? "";
}

/** Nothing where the field's own name says as much. `asMask` is for the mask that clears the way for a value. */
function partsOf(change: Change, { access }: Effect, asMask: boolean): Parts | undefined {
  const { setting } = change;
  const { words, name, width } = setting;
  if (!words) return undefined;
  const isValued = change.kind === "value" ? !asMask || change.value === 0n : change.kind === "compared" && !asMask;
  const value = isValued && "value" in change ? change.value : undefined;
  const short =
    value === undefined ? undefined : nameOfValue(setting, value, access.register, "write")?.short.replace(/^the /, "");
  if (has(setting, "pin")) return { subject: words.subject, state: short ?? aspectOf(words.topic) };
  if (name === words.subject) {
    const state =
      width === 1 ? "" : `${aspectOf(words.topic)} ${short ?? (value === undefined ? "" : numberOf(setting, value))}`;
    return { subject: name, state };
  }
  if (!short || width === 1) return undefined;
  if (settingsOf(access.register).length > 1) return { subject: `${name}=${short}`, state: "" };
  // Alone after a number, the sign would read as part of the expression.
  return { subject: short.replace(/^÷/, "divides by "), state: "" };
}

/** Of the changes that lie in `bits`, highest first, those that have words of their own. */
export function briefsOf(effect: Effect, bits: bigint, asMask: boolean): Brief[] {
  const groups = new Map<string, { subject: string; mask: bigint }[]>();
  for (const change of effect.changes.toReversed().sort(byZeroLast)) {
    const { mask } = change.setting;
    const parts = (mask & bits) === 0n ? undefined : partsOf(change, effect, asMask);
    if (parts) addTo(groups, parts.state, { subject: parts.subject, mask });
  }
  return [...groups].map(([state, members]) => {
    const subjects = members.map(({ subject }) => subject);
    const isSettings = subjects.some((each) => each.includes("="));
    return {
      text: `${(isSettings ? subjects : foldedSubjects(subjects)).join(", ")} ${state}`.trim(),
      bits: members.reduce((all, { mask }) => all | mask, 0n),
    };
  });
}
