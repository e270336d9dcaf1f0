import { overlaps, sameBits } from "../../../svd/bits";
import type { BitRange, Register as SvdRegister } from "../../../svd/model";
import { withBehaviour } from "../facts/behaviour";
import { withFamilyFields } from "../facts/families/place";
import { namesake, type Candidate } from "../headers/constants/families";
import { readConstants } from "../headers/constants/roles";
import type { Field, Hints, RegisterFacts } from "../model";
import type { HeaderField, Register } from "../register";
import { displacementNote, settledByHeader } from "./disagreements";
import { factsOf } from "./from-svd";
import { combine, withHeaderFields } from "./merge";
import { hasVendorsNames } from "./svd-lookup";
import { factsOfAll, pathOfAll, registersUnder } from "./wide-access";

/** All that has been found about a register, before it is merged. */
export interface Findings extends Pick<
  Register,
  "path" | "peripheral" | "address" | "onBus" | "offset" | "family" | "guessed" | "spelling" | "siblings" | "chip"
> {
  /** One list of alternate layouts for each instance or array element that it may be. */
  readonly svd: readonly (readonly SvdRegister[])[];
  /** What its declaration and any comment table say. */
  readonly header: RegisterFacts;
  /** In bits, where its type gives it. */
  readonly width?: number;
  readonly bitFields: readonly Field[];
  readonly candidates: readonly Candidate[];
  /** Further names of the peripheral, for hints. */
  readonly aliases?: readonly string[];
  /** The header describes all instances at once, so some of its fields may exist only in others. */
  readonly otherInstances?: () => readonly SvdRegister[];
}

/** `more` fills in what `fields` lacks: descriptions of the same fields, and fields in the gaps. */
function completedBy(fields: readonly Field[], more: readonly Field[]): Field[] {
  const described = fields.map((field) =>
    field.description ? field : { ...field, description: namesake(more, field.name)?.description ?? "" },
  );
  return [
    ...described,
    ...more.filter((extra) => !namesake(fields, extra.name) && !fields.some((field) => overlaps(field, extra))),
  ];
}

function contradicts(header: readonly HeaderField[], documented: readonly Field[]): boolean {
  const sure = header.filter(({ widthUnknown }) => !widthUnknown);
  const isAlike = (field: HeaderField): boolean =>
    documented.some((other) => other.lsb === field.lsb && (other.width === field.width || other.width === 1)) ||
    !!namesake(documented, field.name);
  return sure.length > 2 && documented.length > 2 && !sure.some(isAlike);
}

function describedBy(findings: Findings, hints: Hints): RegisterFacts | undefined {
  const layouts = findings.svd.flatMap(
    (alternates) =>
      combine(
        alternates.map((each) => factsOf(each, hints)),
        true,
      ) ?? [],
  );
  // An array may interleave two kinds of register, and an unknown index may mean either.
  const isMixed =
    findings.address === undefined &&
    findings.offset === undefined &&
    new Set(layouts.map(({ fields }) => fields.length)).size > 1 &&
    layouts.some(({ fields }) =>
      fields.some((field) => layouts[0]?.fields.some((other) => overlaps(field, other) && !sameBits(field, other))),
    );
  return combine(layouts, isMixed);
}

export function buildRegister(findings: Findings, hints: Hints): Register {
  const { header, width, bitFields, candidates, aliases = [], otherInstances, svd: choices, ...identity } = findings;
  const covered = registersUnder(choices[0] ?? [], width);
  const fromSvd = covered && width ? factsOfAll(covered, width, hints) : describedBy(findings, hints);
  const context = {
    device: header.place?.path.split(/[\\/]/).at(-1),
    peripherals: [identity.peripheral, ...aliases],
    registers: [header.name],
    hints,
  };

  const documented = fromSvd?.fields.length
    ? fromSvd.fields
    : header.fields.length > 0
      ? withBehaviour(header, context).fields
      : [];
  const isElsewhere = (range: BitRange): boolean =>
    !!otherInstances?.().some(({ fields }) => fields.some((field) => overlaps(field, range)));
  const known = documented.length > 0 || fromSvd ? documented : bitFields;
  const reading = readConstants(candidates, known, header.name.split(/[_.]/).at(-1) ?? "", header.size);
  const settled = settledByHeader(
    documented,
    reading.fields,
    (field) =>
      !!otherInstances?.().some(({ fields }) =>
        fields.some((each) => sameBits(each, field) && namesake([field], each.name)),
      ),
  );
  const base = { ...(fromSvd ?? header), fields: settled.fields };
  const svd = covered ?? choices.flat();
  const isGap = (range: BitRange): boolean => isElsewhere(range) && !documented.some((field) => overlaps(field, range));
  const merged = withHeaderFields(base, reading.fields, isGap, !svd.every(hasVendorsNames));
  const fields = completedBy(
    merged,
    bitFields.filter((field) => !fromSvd?.fields.length || !isElsewhere(field)),
  ).sort((a, b) => a.lsb - b.lsb);
  const facts = fromSvd
    ? { ...fromSvd, description: fromSvd.description || header.description, fields }
    : withBehaviour({ ...header, fields }, context);
  const path = covered ? pathOfAll(identity.path, covered) : identity.path;

  return withFamilyFields({
    ...facts,
    ...identity,
    path,
    name: path.slice(path.lastIndexOf(".") + 1),
    notes: [...(facts.notes ?? []), ...settled.notes, ...displacementNote(svd, identity.address)],
    // Where no field agrees, the SVD is most likely another chip's.
    guessed: identity.guessed || (!!fromSvd && contradicts(reading.fields, documented)),
    svd,
    declaration: header.place,
    declaredAccess: header.access,
    candidates,
    constants: reading.constants,
    headerFields: reading.fields,
    documented,
  });
}
