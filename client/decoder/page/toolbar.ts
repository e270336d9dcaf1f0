import type { RegisterInfo, Spelling } from "../../../protocol/devices";
import { formatAddress, formatHex } from "../../../svd/bits";
import { valueToWrite } from "../../debug/edit";
import { describeAbsence } from "../../debug/reading";
import { assignmentAsC } from "../../values/c-text";
import { describeAccess, describeReset } from "../../values/labels";
import { UNTOUCHED, wholeValue } from "../draft";
import { button, element, type Part } from "./dom";
import { numberInput } from "./number-input";
import type { Actions, PageState } from "./state";

export function heading(register: RegisterInfo, actions: Actions): HTMLElement {
  const { path, address, size, description } = register;
  const facts = [
    address !== undefined && formatAddress(address),
    `${size} bits`,
    describeAccess(register),
    describeReset(register),
  ];
  return element(
    "header",
    {},
    element(
      "div",
      { className: "line" },
      element("h1", {}, path),
      button("Pick register…", () => actions.send({ kind: "pick" })),
    ),
    element("p", { className: "quiet" }, facts.filter(Boolean).join(" · ")),
    element("p", { className: "description" }, description),
  );
}

/** The value, where it comes from, and what can be done with it in a session. */
export function valueBar(register: RegisterInfo, actions: Actions): Part<PageState> {
  const { size } = register;
  const error = element("p", { className: "error", role: "alert" });
  const input = numberInput(
    "Value",
    size,
    (value) => formatHex(value, size),
    (value) => actions.setEdit(wholeValue(register, value)),
    (message) => (error.textContent = message),
  );
  input.node.className = "value";
  input.node.style.width = `${Math.max(size / 4, 8) + 4}ch`;
  const decimal = element("span", { className: "quiet" });
  const status = element("span", { role: "status" });
  const revert = button("Revert", () => actions.setEdit(UNTOUCHED));
  const read = button("Read", () => {
    actions.setEdit(UNTOUCHED);
    actions.send({ kind: "read" });
  });
  const write = element("button", { type: "button", className: "primary" });

  return {
    node: element(
      "section",
      {},
      element("div", { className: "line" }, input.node, decimal, status, revert, read, write),
      error,
    ),
    update(state) {
      const { value, edit, reading, stopped } = state;
      input.update(value);
      decimal.textContent = String(value);
      status.textContent = statusOf(register, state);
      status.className = `status ${edit.mask === 0n ? (reading?.state ?? "") : ""}`;
      revert.hidden = edit.mask === 0n;
      read.hidden = !reading;
      read.disabled = !stopped;
      write.hidden = !reading || register.access === "read-only";
      write.disabled = !stopped || edit.mask === 0n;
      write.textContent = write.disabled ? "Write" : `Write ${formatHex(valueToWrite(register, edit, value), size)}`;
      write.onclick = () => actions.send({ kind: "write", edit });
    },
  };
}

function statusOf({ size, resetValue }: RegisterInfo, { edit, reading }: PageState): string {
  if (edit.mask !== 0n) return reading?.state === "value" ? `live value is ${formatHex(reading.value, size)}` : "";
  if (!reading) return resetValue === undefined ? "" : "reset value";
  return reading.state === "value" ? (reading.note ?? "live") : describeAbsence(reading);
}

export function codeBar(register: RegisterInfo, spelling: Spelling | undefined, actions: Actions): Part<PageState> {
  const code = element("code");
  const copy = button("Copy as C", () => {
    actions.send({ kind: "copy", text: code.textContent });
    copy.textContent = "Copied";
  });
  return {
    node: element("section", { className: "line code" }, code, copy),
    update({ value }) {
      code.textContent = assignmentAsC(register, spelling, value);
      copy.textContent = "Copy as C";
    },
  };
}
