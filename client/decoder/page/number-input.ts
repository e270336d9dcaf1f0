import { parseValue } from "../../values/numbers";
import { element, type Part } from "./dom";

/** A box for a number of `width` bits. What the user is typing is left as typed. */
export function numberInput(
  label: string,
  width: number,
  format: (value: bigint) => string,
  onValue: (value: bigint) => void,
  onError: (message: string) => void = () => undefined,
): Part<bigint> {
  const node = element("input", { type: "text", ariaLabel: label, spellcheck: false });
  let shown = 0n;
  const flag = (error = ""): void => {
    node.ariaInvalid = String(error !== "");
    node.title = error;
    onError(error);
  };
  const reset = (): void => {
    node.value = format(shown);
    flag();
  };
  node.oninput = () => {
    const parsed = parseValue(node.value, width);
    flag(parsed.error);
    if (parsed.error === undefined) onValue((shown = parsed.value));
  };
  node.onblur = reset;
  return {
    node,
    update(value) {
      if (value === shown && node.value !== "") return;
      shown = value;
      reset();
    },
  };
}
