import { memoize } from "../../../../base/memoize";
import { formatHex } from "../../../../svd/bits";
import type { Register as SvdRegister } from "../../../../svd/model";
import type { Definition } from "../../../registers/headers/definitions";
import { keyOf } from "../../../registers/names/words";
import { choiceOf, doubtful, FIRM } from "../../evidence/grounds";
import { authorOf, fitOfHeader } from "../../evidence/header/against-svd";
import { isWhereDescribed, namesIn, type Declared } from "../../evidence/header/declared";
import type { Header } from "../../evidence/header/header";
import { changeNumber } from "../../fixes/definitions";
import { fix } from "../../fixes/edits";
import type { Report } from "../../rule";

/** The part of svd-mismatch that holds a register's offset or address against the SVD's. */

/** More than these, in one peripheral, is another version of it. */
const MOST_MISPLACED = 2;

/** A number that is further from its register than this is no slip in its address, but something else. */
const FARTHEST = 0x1_0000n;

function isNear({ kind, number }: Declared, { address }: SvdRegister): boolean {
  return kind === "offset" || (number - address < FARTHEST && address - number < FARTHEST);
}

/** An address that is built from a misplaced offset is no second mistake. */
const misplacedIn = memoize(({ registers }: Header): Map<Definition, Declared> => {
  const all = registers.filter((each) => each.namesakes.some((one) => isNear(each, one)) && !isWhereDescribed(each));
  const names = new Set(all.map(({ definition }) => definition.name));
  const own = all.filter(({ definition }) => !namesIn(definition).some(({ text }) => names.has(text)));
  return new Map(own.map((each) => [each.definition, each]));
});

export function* misplacedRegister(definition: Definition, header: Header): Generator<Report> {
  const misplaced = misplacedIn(header);
  const declared = misplaced.get(definition);
  const [known] = declared?.namesakes ?? [];
  if (!declared || !known) return;
  const { kind, number } = declared;
  const isBeside = ({ peripherals }: Declared): boolean => peripherals.includes(known.peripheral);
  // With no neighbour of its spelling in its place, the header counts from another base, or this is no register.
  const endingOf = (each: Declared): string =>
    keyOf(each.definition.name)
      .split(each.words.at(-1) ?? "")
      .at(-1) ?? "";
  const isAlike = (each: Declared): boolean => each.kind === kind && endingOf(each) === endingOf(declared);
  if (!header.registers.some((each) => isBeside(each) && isAlike(each) && isWhereDescribed(each))) return;
  const meant = kind === "offset" ? BigInt(known.offset) : known.address;
  const text = (each: bigint): string => formatHex(each, kind === "offset" ? 8 : 32);
  const offset = number - meant + BigInt(known.offset);
  const there = known.peripheral.registers.find((each) => BigInt(each.offset) === offset);
  const isOtherVersion = [...misplaced.values()].filter(isBeside).length > MOST_MISPLACED;
  yield {
    at: definition.range,
    message: `The header has ${known.name} at ${kind === "offset" ? "offset " : ""}${text(number)}, and the SVD at ${text(meant)}.${there ? ` It has ${there.name} at ${text(number)}.` : ""}`,
    restsOn: [
      choiceOf(header.chip),
      authorOf(header.source),
      fitOfHeader(header),
      isOtherVersion ? doubtful("So many differ that this may be another version of the peripheral.") : FIRM,
    ],
    fixes: [
      fix(`Put it at ${text(meant)}`, [
        changeNumber(definition, number, meant) ?? changeNumber(definition, offset, BigInt(known.offset)),
      ]),
    ],
  };
}
