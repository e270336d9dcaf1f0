/** Strings become text nodes, so nothing from an SVD is ever parsed as HTML. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function button(label: string, onclick: () => void, className = ""): HTMLButtonElement {
  return element("button", { type: "button", className, onclick }, label);
}

/** A piece of the page. It is built once for a register and then only updated, so that the focus stays where it is. */
export interface Part<State> {
  readonly node: HTMLElement;
  update(state: State): void;
}
