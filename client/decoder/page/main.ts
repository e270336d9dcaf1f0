import type { RegisterInfo } from "../../../protocol/devices";
import { fromWire, toWire, type Wire } from "../../../protocol/wire";
import { isStopped, type Reading } from "../../debug/reading";
import { shownValue, UNTOUCHED, wholeValue, withBits } from "../draft";
import type { ToPage } from "../messages";
import { bitGrid } from "./bits";
import type { Part } from "./dom";
import { fieldTable } from "./fields";
import type { Actions, PageState } from "./state";
import { codeBar, heading, valueBar } from "./toolbar";

declare function acquireVsCodeApi(): { postMessage(message: unknown): void };

const host = acquireVsCodeApi();

let register: RegisterInfo | undefined;
let reading: Reading | undefined;
let edit = UNTOUCHED;
let parts: readonly Part<PageState>[] = [];

const actions: Actions = {
  send: (message) => host.postMessage(toWire(message)),
  setBits: (range, value) => actions.setEdit(withBits(edit, range, value)),
  setEdit(next) {
    edit = next;
    draw();
  },
};

function draw(): void {
  if (!register) return;
  const value = shownValue(register, reading, edit);
  const live = reading?.state === "value" ? reading : undefined;
  const isEdited = edit.mask !== 0n;
  const comparedWith = isEdited ? live?.value : live?.previous;
  const marked = value ^ (comparedWith ?? value);
  const stopped = isStopped(reading);
  // In a session, what stands in for a missing value must not pass for the hardware's.
  document.body.classList.toggle("absent", reading !== undefined && !live && !isEdited);
  for (const part of parts) part.update({ value, marked, edit, reading, stopped });
}

function receive(message: ToPage): void {
  if (message.kind === "reading") reading = message.reading;
  else if (message.kind === "written") edit = UNTOUCHED;
  else {
    register = message.register;
    reading = undefined;
    edit = message.value === undefined ? UNTOUCHED : wholeValue(register, message.value);
    parts = [
      valueBar(register, actions),
      bitGrid(register, actions),
      codeBar(register, message.spelling, actions),
      fieldTable(register, actions),
    ];
    document.body.replaceChildren(heading(register, actions), ...parts.map(({ node }) => node));
    document.querySelector("input")?.focus();
  }
  draw();
}

window.addEventListener("message", (event: MessageEvent<Wire<ToPage>>) => receive(fromWire(event.data)));
actions.send({ kind: "ready" });
