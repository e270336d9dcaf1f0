import { formatRange } from "../../svd/bits";
import { comment } from "../wording/c-comment";
import type { NamedField, RegisterMember } from "./plan";
import { described, indent } from "./text";

export type ByteOrder = "little" | "big";

export function integerType(bytes: number): string {
  return `uint${bytes * 8}_t`;
}

/** The fields of a register as structs: `bit`, and for alternate layouts `bit2` and so on. */
export function viewsOf({ fields, size }: RegisterMember): NamedField[][] {
  const views: NamedField[][] = [];
  for (const field of fields.filter(({ facts }) => facts.lsb + facts.width <= size * 8)) {
    const view = views.find((others) => topOf(others.at(-1)) <= field.facts.lsb);
    if (view) view.push(field);
    else views.push([field]);
  }
  return views;
}

export function bitFieldUnion(register: RegisterMember, byteOrder: ByteOrder): string[] {
  const structs = viewsOf(register).flatMap((view, index) => {
    const lines = bitFields(view, register.size);
    // Big-endian compilers fill a word from its top.
    return [
      "struct {",
      ...indent(byteOrder === "big" ? lines.reverse() : lines),
      `} bit${index === 0 ? "" : index + 1};`,
    ];
  });
  return ["typedef union {", ...indent([...structs, `${integerType(register.size)} reg;`]), `} ${register.stem}_Type;`];
}

function topOf(field: NamedField | undefined): number {
  return field ? field.facts.lsb + field.facts.width : 0;
}

function bitFields(view: readonly NamedField[], bytes: number): string[] {
  const type = integerType(bytes);
  const gap = (width: number): string[] => (width > 0 ? [`${type} : ${width};`] : []);
  return [
    ...view.flatMap(({ member, facts }, index) => [
      ...gap(facts.lsb - topOf(view[index - 1])),
      `${type} ${member} : ${facts.width}; ${comment(`[${formatRange(facts)}]`, described(facts))}`,
    ]),
    ...gap(bytes * 8 - topOf(view.at(-1))),
  ];
}
