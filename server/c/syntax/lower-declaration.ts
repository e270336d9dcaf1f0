import type { Token } from "../preprocess/token";
import type { Attributes, BaseType, Declaration, Declarator, Derivation, Name, Qualifiers, Statement } from "./ast";
import { child, childOfType, firstToken, type SyntaxNode } from "./grammar";
import { TYPE_WORDS } from "./keywords";
import { lowerExpression, lowerName, lowerTypeOrExpression, spanOf, typeAlone } from "./lower-expression";
import { isDamaged, lowerStatement } from "./lower-statement";

const DECLARATIONS = new Set([
  "declaration",
  "type_definition",
  "field_declaration",
  "function_definition",
  "alias_declaration",
  "template_declaration",
  "using_declaration",
  "struct_specifier",
  "union_specifier",
  "class_specifier",
  "enum_specifier",
]);
const INITIALIZERS = new Set(["value", "default_value"]);

/** The attributes that were taken out of each array of tokens before it was parsed. */
export const attributesOf = new WeakMap<readonly Token[], ReadonlyMap<Token | undefined, Attributes>>();

export function isDeclaration(node: SyntaxNode): boolean {
  return DECLARATIONS.has(node.type);
}

/** The attributes that follow the tokens from `first` to `last`. */
function attributesAfter(tokens: readonly Token[], first: number, last: number): Attributes {
  const all = attributesOf.get(tokens);
  let found: Attributes = {};
  for (let i = first; all?.size && i <= last; i++) found = { ...found, ...all.get(tokens[i]) };
  return found;
}

function qualifiersOf(node: SyntaxNode): Qualifiers {
  const words = node.children.filter(({ type }) => type === "type_qualifier").map((each) => firstToken(each).text);
  return { const: words.includes("const") || words.includes("constexpr"), volatile: words.includes("volatile") };
}

function lowerRecord(node: SyntaxNode): BaseType {
  const [tag, body] = [child(node, "name"), child(node, "body")];
  const bases =
    childOfType(node, "base_class_clause")?.children.filter(({ type }) => type !== "access_specifier") ?? [];
  // Of what stands before `struct`, only Keil's `__packed` is the record's.
  const { packed } = attributesAfter(node.tokens, node.first - 1, node.first - 1);
  return {
    kind: "record",
    ...spanOf(node),
    union: node.type === "union_specifier",
    tag: tag && lowerName(tag),
    bases: bases.map((each) => lowerName(each)),
    members: body?.children.filter(isDeclaration).map(lowerDeclaration),
    attributes: body
      ? {
          packed,
          ...attributesAfter(node.tokens, node.first, body.first - 1),
          ...attributesAfter(node.tokens, body.last, body.last),
        }
      : {},
    damaged: !!body?.children.some((each) => each.type !== "function_definition" && each.damaged),
  };
}

function lowerEnum(node: SyntaxNode): BaseType {
  const [tag, underlying] = [child(node, "name"), child(node, "base") ?? child(node, "underlying_type")];
  const enumerators = child(node, "body")
    ?.children.filter(({ type }) => type === "enumerator")
    .map((each) => {
      const value = child(each, "value");
      return { token: firstToken(each), value: value && lowerExpression(value), end: each.tokens[each.last] as Token };
    });
  const scoped = ["class", "struct"].includes(node.tokens[node.first + 1]?.text ?? "");
  return {
    kind: "enum",
    tag: tag && lowerName(tag),
    scoped,
    underlying: underlying && lowerBase(underlying),
    enumerators,
  };
}

function lowerBase(node: SyntaxNode | undefined): BaseType {
  if (!node) return { kind: "keywords", words: ["void"] };
  if (node.type === "enum_specifier") return lowerEnum(node);
  if (DECLARATIONS.has(node.type)) return lowerRecord(node);
  if (node.type === "dependent_type") return lowerBase(node.children[0]);
  const word = firstToken(node).text;
  if (word === "auto" || word === "__auto_type") return { kind: "auto" };
  const operand = word === "typeof" || word === "decltype" ? node.children.at(-1) : undefined;
  if (operand) return { kind: "typeof", of: lowerTypeOrExpression(operand) };
  if (node.type !== "sized_type_specifier" && !TYPE_WORDS.has(word)) return { kind: "named", name: lowerName(node) };
  return { kind: "keywords", words: node.tokens.slice(node.first, node.last + 1).map(({ text }) => text) };
}

export function lowerParameters(list: SyntaxNode | undefined): Declaration[] {
  return list?.children.filter(({ type }) => type.endsWith("parameter_declaration")).map(lowerDeclaration) ?? [];
}

function derivationOf(node: SyntaxNode): Derivation | undefined {
  if (node.type.endsWith("pointer_declarator")) return { kind: "pointer", ...qualifiersOf(node) };
  if (node.type.endsWith("reference_declarator")) return { kind: "reference" };
  const length = child(node, "size");
  if (node.type.endsWith("array_declarator")) return { kind: "array", length: length && lowerExpression(length) };
  if (!node.type.endsWith("function_declarator")) return undefined;
  const returns = childOfType(node, "trailing_return_type")?.children[0];
  return {
    kind: "function",
    parameters: lowerParameters(child(node, "parameters")),
    returns: returns && lowerDeclaration(returns),
  };
}

/** `extras` are the bit-field width and initialiser, which the grammar puts beside a member's declarator. */
function lowerDeclarator(node: SyntaxNode, extras: readonly SyntaxNode[], shared: Attributes): Declarator {
  const derivations: Derivation[] = [];
  let name: Name | undefined;
  for (let at: SyntaxNode | undefined = node; at;) {
    const derivation = derivationOf(at);
    if (derivation) derivations.push(derivation);
    const returns = at.type === "operator_cast" ? child(at, "type") : undefined;
    if (returns) derivations.push({ kind: "function", parameters: [], returns: typeAlone(returns) });
    if (!at.type.endsWith("declarator")) {
      if (firstToken(at).kind === "name" && at.type !== "MISSING") name = lowerName(at);
      break;
    }
    const bare: boolean = at.type.endsWith("reference_declarator") || at.type.endsWith("parenthesized_declarator");
    at = bare ? at.children.at(-1) : child(at, "declarator");
  }
  const initializer =
    (node.type === "init_declarator" ? child(node, "value") : undefined) ??
    extras.find(({ field }) => INITIALIZERS.has(field ?? ""));
  const width = extras.find(({ type }) => type === "bitfield_clause")?.children[0];
  const last = extras.at(-1)?.last ?? node.last;
  return {
    tokens: node.tokens,
    first: node.first,
    last,
    name,
    derivations,
    width: width && lowerExpression(width),
    initializer: initializer && lowerExpression(initializer),
    attributes: { ...shared, ...attributesAfter(node.tokens, node.first, initializer ? initializer.first : last) },
  };
}

function lowerDeclarators(node: SyntaxNode, type: SyntaxNode | undefined): Declarator[] {
  const { tokens, first } = node;
  const start = child(node, "declarator")?.first ?? node.last;
  const hasBody = !!child(type, "body");
  const shared = {
    ...attributesAfter(tokens, first - 1, (type?.first ?? first) - 1),
    ...attributesAfter(tokens, (type?.last ?? first) + Number(hasBody), start - 1),
  };
  const groups: [SyntaxNode, ...SyntaxNode[]][] = [];
  for (const each of node.children) {
    const group = groups.at(-1);
    if (each.field === "declarator") groups.push([each]);
    else if (each.type === "bitfield_clause" && (!group || group.length > 1))
      groups.push([{ ...each, type: "MISSING" }, each]);
    else if (each.type === "bitfield_clause" || INITIALIZERS.has(each.field ?? "")) group?.push(each);
  }
  return groups.map(([declarator, ...extras]) => lowerDeclarator(declarator, extras, shared));
}

/** `using A = T`, `using n::A` and a template's `typename A = T` are all typedefs. */
function lowerAlias(node: SyntaxNode, nameNode: SyntaxNode, type: SyntaxNode | undefined): Declaration {
  const aliased = type?.type === "type_descriptor" ? lowerDeclaration(type) : undefined;
  const name = { token: lowerName(nameNode).token, qualifiers: [] };
  const declarator = {
    ...spanOf(nameNode),
    name,
    derivations: aliased?.declarators[0]?.derivations ?? [],
    attributes: {},
  };
  return {
    kind: "declaration",
    base: type ? lowerBase(type) : { kind: "auto" },
    ...aliased,
    ...spanOf(node),
    storage: "typedef",
    declarators: [declarator],
  };
}

/** A constructor's member initialisers run before its body, and may read registers too. */
function lowerBody(node: SyntaxNode): Statement | undefined {
  const body = node.type === "function_definition" ? child(node, "body") : undefined;
  const initializers = childOfType(node, "field_initializer_list")?.children.map((each) =>
    lowerStatement(each.children.at(-1)),
  );
  return (
    body && (initializers ? { kind: "block", body: [...initializers, lowerStatement(body)] } : lowerStatement(body))
  );
}

export function lowerDeclaration(node: SyntaxNode): Declaration {
  const [head, tail] = [node.children[0], node.children.at(-1)];
  if (node.type === "template_declaration" && tail) {
    return { ...lowerDeclaration(tail), templateParameters: lowerParameters(child(node, "parameters")) };
  }
  if (
    head &&
    (node.type === "alias_declaration" ||
      node.type === "using_declaration" ||
      node.type.endsWith("type_parameter_declaration"))
  ) {
    return lowerAlias(node, head, node.type === "using_declaration" ? head : node.children[1]);
  }
  const type = node.type.endsWith("_specifier") ? node : child(node, "type");
  const words = node.tokens.slice(node.first, type?.first ?? node.first + 1).map(({ text }) => text);
  const stored = node.children
    .filter((each) => each.type === "storage_class_specifier")
    .map((each) => firstToken(each).text);
  const qualifiers = qualifiersOf(node);
  return {
    kind: "declaration",
    tokens: node.tokens,
    first: node.first,
    last: node.last,
    const: qualifiers.const,
    volatile: qualifiers.volatile,
    base: lowerBase(type),
    storage:
      node.type === "type_definition"
        ? "typedef"
        : (["static", "extern"] as const).find((word) => stored.includes(word)),
    virtual: words.includes("virtual"),
    declarators: type === node ? [] : lowerDeclarators(node, type),
    body: lowerBody(node),
    memberInitializers: childOfType(node, "field_initializer_list")?.children.map((each) => ({
      name: firstToken(each),
      value: lowerExpression(each.children.at(-1) ?? each),
    })),
    damaged: node.type !== "function_definition" && isDamaged(node),
  };
}
