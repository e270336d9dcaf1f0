import { formatAddress, formatHex } from "../../../svd/bits";
import type { Peripheral, Register } from "../../registers/register";
import { summaryOf } from "../../wording/text";
import { code, escapeMarkdown, link, table } from "../markdown";
import { line, links, manualLink, paragraphs, title } from "./parts";

const MOST_REGISTERS = 64;

export function peripheralHover(peripheral: Peripheral): string {
  const { name, description, address, interrupts, place, declaration } = peripheral;
  // An array has no one offset, but the SVD has its first element's.
  const startOf = ({ offset, svd }: Register): number => offset ?? svd[0]?.offset ?? 0;
  const registers = peripheral.registers().toSorted((a, b) => startOf(a) - startOf(b));
  const rows = registers.slice(0, MOST_REGISTERS).map((register) => {
    const label = register.path.slice(register.peripheral.length + 1);
    const offset = register.offset === undefined ? "" : code(formatHex(BigInt(register.offset), 8));
    return [
      offset,
      register.place ? link(label, register.place) : escapeMarkdown(label),
      escapeMarkdown(summaryOf(register.description, 80)),
    ];
  });
  const requests = interrupts.map((each) => `IRQ ${each.value} ${escapeMarkdown(each.name)}`);
  const facts = line(
    address !== undefined && `base ${code(formatAddress(address))}`,
    ...requests,
    links("svd", place, declaration),
    manualLink(registers.find(({ svd }) => svd.length > 0)?.svd[0]?.peripheral.device),
  );
  return paragraphs(
    [title(name, summaryOf(description)), facts].filter(Boolean).join("  \n"),
    rows.length > 0 && table(["Offset", "Register", "Description"], rows),
    registers.length > rows.length && `and ${registers.length - rows.length} more`,
  );
}
