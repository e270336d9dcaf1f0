import type { Access } from "../../svd/model";
import { comment } from "../wording/c-comment";
import { bitFieldUnion, integerType, viewsOf, type ByteOrder } from "./bit-fields";
import { endOf, measure, type Extent } from "./layout";
import type { Names } from "./names";
import type { Member } from "./plan";
import { described, hex, indent, summary } from "./text";

export interface StructStyle {
  /** Absent when registers are plain integers. */
  readonly bitFields?: ByteOrder;
  /** The macro for a static assertion. */
  readonly assert: string;
  readonly names: Names;
}

export interface Struct {
  readonly stem: string;
  readonly size: number;
  readonly members: readonly Member[];
}

/** Members that share bytes, and the aligned span that their union takes. */
interface Overlay extends Extent {
  readonly members: readonly Member[];
}

type Gap = (from: number, to: number) => string[];

const QUALIFIERS: Record<Access, string> = {
  "read-write": "__IOM",
  "read-writeOnce": "__IOM",
  "read-only": "__IM",
  "write-only": "__OM",
  writeOnce: "__OM",
};

export function hasUnion(member: Member, { bitFields }: StructStyle): boolean {
  return bitFields !== undefined && member.kind === "register" && viewsOf(member).length > 0;
}

/** The struct, after the types that it needs and before the proof of its layout. */
export function typesOf({ stem, size, members }: Struct, style: StructStyle): string[] {
  const needed = members.flatMap((member) => {
    if (member.kind === "cluster") return typesOf(member, style);
    return style.bitFields && hasUnion(member, style) ? ["", ...bitFieldUnion(member, style.bitFields)] : [];
  });

  const siblings = new Set(members.map(({ member }) => member));
  let gaps = 0;
  const gap: Gap = (from, to) =>
    to > from ? [`uint8_t ${style.names.member(`RESERVED${gaps++}`, siblings)}[${to - from}];`] : [];
  const body = sequence(overlaysOf(members), 0, size, gap, (overlay) => overlayLines(overlay, gap, style));

  return [
    ...needed,
    "",
    "typedef struct {",
    ...indent(body),
    `} ${stem}_Type;`,
    ...members.map(({ member, offset }) => `${style.assert}(offsetof(${stem}_Type, ${member}) == ${hex(offset)});`),
    `${style.assert}(sizeof(${stem}_Type) == ${hex(size)});`,
  ];
}

/** Parts that do not overlap, with the gaps between `from` and `to` filled. */
function sequence<T extends Extent>(
  parts: readonly T[],
  from: number,
  to: number,
  gap: Gap,
  linesOf: (part: T) => string[],
): string[] {
  let position = from;
  const lines = parts.flatMap((part) => {
    const before = gap(position, part.offset);
    position = endOf(part);
    return [...before, ...linesOf(part)];
  });
  return [...lines, ...gap(position, to)];
}

function overlayOf(members: readonly Member[]): Overlay {
  const { size: end, alignment } = measure(members);
  const first = members[0]?.offset ?? 0;
  const offset = first - (first % alignment);
  return { offset, size: end - offset, alignment, members };
}

function overlaysOf(members: readonly Member[]): Overlay[] {
  const overlays: Overlay[] = [];
  for (const member of members) {
    let overlay = overlayOf([member]);
    // Alignment can stretch a union back over the members before it.
    for (let last = overlays.at(-1); last && endOf(last) > overlay.offset; last = overlays.at(-1)) {
      overlay = overlayOf([...last.members, ...overlay.members]);
      overlays.pop();
    }
    overlays.push(overlay);
  }
  return overlays;
}

function overlayLines({ members, offset }: Overlay, gap: Gap, style: StructStyle): string[] {
  const declare = (member: Member): string[] => [declaration(member, style)];
  if (members.length === 1) return members.flatMap(declare);

  const alternatives: Member[][] = [];
  for (const member of members) {
    const alternative = alternatives.find((others) => endOf(others.at(-1) ?? member) <= member.offset);
    if (alternative) alternative.push(member);
    else alternatives.push([member]);
  }
  const lines = alternatives.flatMap((alternative) => {
    const body = sequence(alternative, offset, offset, gap, declare);
    return body.length === 1 ? body : ["struct {", ...indent(body), "};"];
  });
  return ["union {", ...indent(lines), "};"];
}

function declaration(member: Member, style: StructStyle): string {
  const declarator = member.member + (member.count === undefined ? "" : `[${member.count}]`);
  const offset = `Offset: ${hex(member.offset)}`;
  if (member.kind === "cluster")
    return `${member.stem}_Type ${declarator}; ${comment(offset, summary(member.description))}`;

  const type = hasUnion(member, style) ? `${member.stem}_Type` : integerType(member.size);
  const packing = member.alignment < member.size ? " __attribute__((packed))" : "";
  return `${QUALIFIERS[member.facts.access]} ${type} ${declarator}${packing}; ${comment(offset, described(member.facts))}`;
}
