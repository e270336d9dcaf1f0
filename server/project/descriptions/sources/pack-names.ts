import { best } from "../../../../base/lists";
import { partName } from "../../devices/part-names";

/** Makers whose packs are not named after their parts. */
const PACKS: readonly (readonly [part: RegExp, pack: RegExp])[] = [
  [/^NRF/, /^nRF_Device/i],
  [/^R7FA/, /^RA_DFP/],
  [/^CY8C6/, /^(PSoC6|CAT1A)_DFP/i],
  [/^CY8C4/, /^(PSoC4|CAT2)_DFP/i],
  [/^(NUC\d|NANO1|MINI5|M\d{3})/, /^NuMicro/i],
  [/^(AMA\d|APOLLO)/, /^Apollo_DFP/],
  [/^RP2/, /^RP2/],
  [/^AVR\d+D/, /^AVR-Dx_DFP/],
  [/^AVR\d+E/, /^AVR-Ex_DFP/],
  [/^AT90(CAN|USB|PWM)/, /^ATmega_DFP/],
  [/^ATXMEGA\d+A/, /^XMEGAA_DFP/],
  [/^ATXMEGA\d+B/, /^XMEGAB_DFP/],
  [/^ATXMEGA\d+C/, /^XMEGAC_DFP/],
  [/^ATXMEGA\d+D/, /^XMEGAD_DFP/],
  [/^ATXMEGA\d+E/, /^XMEGAE_DFP/],
];

const SHORTEST_LIKENESS = 3;
/** Boards, examples and middleware, which name a part and do not describe it. */
const NOT_DEVICES = /(BSP|_TP|_SDK|Examples?|Drivers?)$/i;

/** A CMSIS index names packs and not their devices. These are the packs that may have the part, likeliest first. */
export function likelyPacks<T extends { readonly name: string }>(part: string, packs: readonly T[], most: number): T[] {
  const likeness = ({ name }: T): number =>
    PACKS.some(([parts, pack]) => parts.test(part) && pack.test(name))
      ? Infinity
      : commonStart(part, partName(name.replace(/_DFP$/i, "").replace(/^GeckoPlatform_/, "")));
  const likely: T[] = [];
  let left = packs.filter((pack) => !NOT_DEVICES.test(pack.name) && likeness(pack) >= SHORTEST_LIKENESS);
  while (left.length > 0 && likely.length < most) {
    likely.push(...best(left, likeness));
    left = left.filter((pack) => !likely.includes(pack));
  }
  return likely.slice(0, most);
}

/** An X in the pack's name stands for any character, and counts for half. */
function commonStart(part: string, pack: string): number {
  let score = 0;
  for (const [index, letter] of [...pack].entries()) {
    if (letter === part[index]) score += 1;
    else if (letter === "X" && index >= SHORTEST_LIKENESS) score += 0.5;
    else break;
  }
  return score;
}
