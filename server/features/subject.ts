import { addTo } from "../../base/lists";
import { memoize } from "../../base/memoize";
import { maskOf, sameBits } from "../../svd/bits";
import { covers, type Range } from "../c/lines";
import { lex } from "../c/preprocess/lexer";
import { isWrittenWhole, writtenRangeOf } from "../c/preprocess/origin";
import { scan } from "../c/preprocess/scan";
import type { Token } from "../c/preprocess/token";
import { pointee, recordOf } from "../c/semantics/types";
import { isLocal, macrosOf, outerSpan, walk, type Value } from "../c/semantics/value";
import { registerInMap } from "../registers/access/calls/arguments";
import type { Access, Operand } from "../registers/access/model";
import type { Analysis, Section } from "../registers/analysis";
import { fieldsIn } from "../registers/fields";
import { declaredAt, namedBy, type Named } from "../registers/named";
import { instanceOf } from "../registers/resolve/by-struct";
import { pointerOf, routeOf } from "../registers/resolve/route";

/** What the user is pointing at. */
export type Subject = { readonly range: Range } & (
  | (Named & { readonly access?: Access })
  | { readonly kind: "value"; readonly access: Access; readonly term: Operand }
  | { readonly kind: "effect"; readonly accesses: readonly Access[] }
);

/** The token written at an offset. At a border between two, a word wins over punctuation. */
function tokenAt({ source }: Analysis, from: number, to: number, offset: number): Token | undefined {
  const touching = lex(source, from, Math.min(to, offset + 1)).filter(
    ({ start, end }) => start <= offset && offset <= end,
  );
  return touching.findLast(({ kind }) => kind !== "punctuator") ?? touching.at(-1);
}

function isAt(token: Token | undefined, { source, start }: Range): boolean {
  return !!token && !token.origin && token.start === start && token.source.path === source.path;
}

/** The tokens that, alone, are this value: its own name or number, and the names of macros that expand to it. */
function spellingsOf(value: Value): Token[] {
  const tokens = macrosOf(value).map(({ name }) => name);
  if (value.kind === "name" || value.kind === "literal") tokens.push(value.tokens[value.last] as Token);
  if (value.kind === "member") {
    const { origin } = value.token;
    tokens.push(origin?.macro.replacement.body.length === 1 ? origin.name : value.token);
  }
  return tokens;
}

function isWrittenAs(value: Value, token: Token): boolean {
  return spellingsOf(value).some((each) => isAt(each, token));
}

/** A section's values, by where their spellings start. */
const valuesOf = memoize((section: Section) => {
  const values = new Map<number, Value[]>();
  const visit = (value: Value): undefined => {
    for (const { origin, start } of value.kind === "root" ? [] : spellingsOf(value))
      if (!origin) addTo(values, start, value);
  };
  for (const root of section.roots()) walk(root, visit);
  return values;
});

/** Whether a value is a step on the way to the lvalue or the address that its parent is. */
function leadsOn(value: Value): boolean {
  const { parent } = value;
  if (parent?.kind === "member") return value.kind !== "deref" || value.first !== value.operand.first;
  if (parent?.kind === "index") return parent.array === value;
  if (parent?.kind === "binary")
    return parent.operator === "+" && parent.right === value && value.constant !== undefined;
  return parent?.kind === "cast" || (parent?.kind === "deref" && !recordOf(parent.type));
}

/** The register that a value names, or is a pointer or an address on the way to. */
function registerNamedBy(
  value: Value,
  accesses: readonly Access[],
  { origins, registerMap }: Analysis,
): (Named & { access?: Access }) | undefined {
  const inMap = registerInMap(value, registerMap);
  if (inMap) return { kind: "register", register: inMap };
  const chain = [value];
  for (let at = value; at.parent && leadsOn(at); at = at.parent) chain.push(at.parent);
  const access = accesses.find(({ place }) => chain.includes(place));
  const target = chain.map(origins.targetOf).findLast(Boolean) ?? (access && { ...access, named: access.place });
  if (!target) return undefined;
  let name = target.named;
  while (name.kind === "index" && name.array.kind !== "name") name = name.array;
  // What comes before the register's own name is a peripheral or a cluster.
  if (name.kind === "member" && value.last < name.last) return undefined;
  const { register, part } = target;
  const isField =
    part &&
    (value.kind === "member"
      ? !!value.path.at(-1)?.bits
      : part.width === 1 && access?.via !== "copy" && target.named === chain.at(-1));
  const fields = isField ? fieldsIn(register, maskOf(part)) : [];
  const field = fields.find((each) => part && sameBits(each, part)) ?? fields[0];
  return field ? { kind: "field", register, field, access } : { kind: "register", register, access };
}

function peripheralNamedBy(value: Value, { registerMap }: Analysis): Named | undefined {
  const record = recordOf(pointee(value.type) ?? value.type);
  if (!record?.definition || value.type.kind === "array") return undefined;
  const root =
    value.type.kind === "pointer"
      ? { ...value, kind: "deref" as const, operand: value, address: value.constant }
      : routeOf(value).root;
  if (value.type.kind !== "pointer" && root !== value && !pointerOf(value)) return undefined;
  if (registerMap.instances.of(record).length === 0 && root.address === undefined) return undefined;
  const block = registerMap.blockOf(record);
  const instance = instanceOf(root, block, registerMap);
  const peripheral = instance !== false && registerMap.peripheralOf(block, instance);
  return peripheral && peripheral.registers().some(({ svd, fields }) => svd.length + fields.length > 0)
    ? { kind: "peripheral", peripheral }
    : undefined;
}

function termAt(
  accesses: readonly Access[],
  matches: (term: Operand) => boolean,
): { access: Access; term: Operand } | undefined {
  for (const access of accesses) {
    const term = access.terms.find(matches);
    if (term) return { access, term };
  }
  return undefined;
}

function constantAt(token: Token, accesses: readonly Access[]): Subject | undefined {
  // A macro may have pasted a suffix to the name that the user wrote.
  const isOwn = ({ named, value }: Operand): boolean =>
    !!named?.constant.bits && named.constant.name.startsWith(token.text) && isWrittenAs(value, token);
  const user = accesses.find(({ operands }) => operands.some(isOwn));
  const own = user?.operands.find(isOwn)?.named;
  if (own)
    return {
      kind: "constant",
      range: token,
      access: user,
      ...own,
      constant: own.register.constants.find(({ name }) => name === token.text) ?? own.constant,
    };
  const around = ({ value }: Operand): Range | undefined =>
    [outerSpan(value), value].filter(isWrittenWhole).map(writtenRangeOf)[0];
  const exact = termAt(accesses, ({ site, value }) => site === value && isWrittenAs(value, token));
  const found =
    exact?.term.within?.value.constant === undefined || exact.term.within.named
      ? exact
      : { ...exact, term: exact.term.within };
  if (found) return { kind: "value", range: token, ...found };
  // A number inside arithmetic, such as `84000 - 1`, speaks through the whole.
  for (const access of token.kind === "number" ? accesses : []) {
    for (const term of access.operands) {
      const range = term.value.constant === undefined ? undefined : around(term);
      if (range && covers(range, token.source.path, token.start)) return { kind: "value", range, access, term };
    }
  }
  return undefined;
}

/** The accesses that an operator, a function or a helper macro performs. */
function performedBy(token: Token, accesses: readonly Access[]): Access[] {
  return accesses.filter(({ node, place, via, bits }) => {
    if (node.kind === "assign" && node.token) return isAt(node.token, token) || isInside(node.token, token);
    if (via === "call")
      return (
        place.parent?.kind === "call" && place.parent.callee.kind === "name" && isAt(place.parent.callee.token, token)
      );
    return (
      !bits &&
      via === "lvalue" &&
      isInside(node.kind === "binary" ? node.token : (node.tokens[node.last] as Token), token)
    );
  });
}

function isInside({ origin }: Token, name: Token): boolean {
  return !!origin && (isAt(origin.name, name) || isInside(origin.name, name));
}

function inCode(token: Token, section: Section, analysis: Analysis): Subject | undefined {
  const accesses = section.accessesAround(token.start);
  const values = (valuesOf(section).get(token.start) ?? []).filter((value) => isWrittenAs(value, token));
  for (const value of values) {
    const found = registerNamedBy(value, accesses, analysis) ?? peripheralNamedBy(value, analysis);
    const isOnTheWay = ({ place }: Access): boolean => place.first <= value.first && value.last <= place.last;
    if (found)
      return { access: found.kind === "peripheral" ? accesses.find(isOnTheWay) : undefined, ...found, range: token };
  }
  const constant = constantAt(token, accesses);
  if (constant && constant.kind !== "value") return constant;
  const named =
    token.kind === "name" && values.every(({ kind }) => kind !== "member")
      ? namedBy(token.text, analysis.registerMap)
      : undefined;
  const isShadowed = values.some(isLocal);
  if (named && !isShadowed && (named.kind !== "constant" || named.constant.bits !== 0n))
    return { ...named, range: token };
  if (constant) return constant;
  const performed = performedBy(token, accesses);
  if (performed.length > 0) return { kind: "effect", range: token, accesses: performed };
  const declared = declaredAt(token, section, analysis.registerMap);
  return declared && { ...declared, range: token };
}

export function subjectAt(built: Analysis, offset: number): Subject | undefined {
  const analysis = built.at(offset);
  const directives = scan(analysis.source);
  const before = directives.findLast(({ hash }) => hash <= offset);
  if (before && offset <= before.end) {
    const token = before.directive.startsWith("include")
      ? undefined
      : tokenAt(analysis, before.start, before.end, offset);
    const named = token?.kind === "name" ? namedBy(token.text, analysis.registerMap) : undefined;
    return token && named && { ...named, range: token };
  }
  const section = analysis.sectionAt(offset);
  const token =
    section && tokenAt(analysis, Math.max(section.range.start, before?.end ?? 0), section.range.end, offset);
  return token && inCode(token, section, analysis);
}
