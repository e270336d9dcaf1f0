import { maskOf } from "../../svd/bits";
import { meaningOf } from "../../svd/decode";
import type { Access } from "../registers/access/model";
import type { Section } from "../registers/analysis";
import { fieldOfConstant } from "../registers/fields";
import { squeezed } from "../registers/names/words";
import { knownOf } from "./known";
import { isWhole, piecesTouched, valueIn, type Setting } from "./setting";
import { settingsOf } from "./settings";

/** Of the settings that share bits, picks those that an access means. */

function isNamedBy({ operands, register }: Access, { field, name }: Setting): boolean {
  return operands.some(
    ({ named }) =>
      named &&
      (squeezed(named.constant.fieldName) === squeezed(name) ||
        (!!field && named.constant.bits === maskOf(field) && fieldOfConstant(register, named.constant) === field)),
  );
}

/** Whether the setting that chooses between layouts, as far as it is known, chooses this one's. */
function isChosen({ words }: Setting, access: Access, section: Section | undefined): boolean {
  const chooser = words?.layout && settingsOf(access.register).find(({ name }) => name === words.layout?.setting);
  return !chooser || (knownOf(chooser, access, section).ones === 0n) === words?.layout?.isZero;
}

/** Lower is better; the first difference decides. */
function rankOf(setting: Setting, touched: bigint, access: Access, section: Section | undefined): number[] {
  const { mask, pieces, field, words } = setting;
  const isTold = (): boolean => {
    const { ones, zeros } = knownOf(setting, access, section);
    return piecesTouched(setting, touched) > 1 || isWhole(setting, ones | zeros);
  };
  if (words) {
    const isNamed = !!words.layout && isNamedBy(access, setting);
    return [isNamed ? 0 : isChosen(setting, access, section) ? 1 : 2, pieces.length === 1 ? 1 : isTold() ? 0 : 2];
  }
  const value = valueIn(setting, access.bits?.ones ?? 0n);
  const isListed = !!field && field.enumeratedValues.length > 0;
  const isValid = !field || !isListed || meaningOf(field, value, "write")?.value !== undefined;
  return [
    Number(!isNamedBy(access, setting)),
    Number(setting.isReadOnly && !!access.bits),
    Number(!isValid),
    Number(mask !== touched && (mask !== (touched & mask) || setting.width === 1)),
  ];
}

/** No two of them share a bit. Lowest first. */
export function settingsTouched(touched: bigint, access: Access, section: Section | undefined): Setting[] {
  const reached = settingsOf(access.register).filter(({ mask }) => (mask & touched) !== 0n);
  const overlaps = (a: Setting, b: Setting): boolean => a !== b && (a.mask & b.mask) !== 0n;
  const candidates = reached.filter(
    (each) => reached.some((other) => overlaps(other, each)) || isChosen(each, access, section),
  );
  const ranked = candidates.map((setting) => ({
    setting,
    rank: candidates.some((other) => overlaps(other, setting)) ? rankOf(setting, touched, access, section) : [],
  }));
  ranked.sort(
    (a, b) => a.rank.length - b.rank.length || (a.rank.map((each, i) => each - (b.rank[i] ?? 0)).find(Boolean) ?? 0),
  );
  const chosen: Setting[] = [];
  for (const { setting } of ranked) if (!chosen.some((other) => overlaps(other, setting))) chosen.push(setting);
  return chosen.sort((a, b) => Number((a.mask & -a.mask) - (b.mask & -b.mask)));
}
