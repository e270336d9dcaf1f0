import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { RegisterInfo } from "../../protocol/devices";
import type { Expected, ProgramPlace } from "../../protocol/program";
import type { Reading } from "../debug/reading";
import type { Devices } from "../devices";
import { inert } from "../inert";
import type { ValueNode } from "../peripherals/nodes";
import type { Row } from "../peripherals/rows";
import { reasonOf } from "../reason";
import type { Sessions } from "../sessions";
import { numberFormat } from "../settings";
import { figuresFrom, type Worked } from "./live-figures";
import { afterSetUp, askAboutProgram, atCursor, sourceEditor } from "./requests";
import { withDifference, withExpected } from "./rows";

/** Which of the code's states the view shows outside a session. */
export type Shown = "none" | "setUp" | "cursor";

/** What the Peripherals view has from the program: the code's values, and the figures of live ones. */
export class Overlay implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  shown: Shown = "none";
  /** The answer for the place in `key`. It is asked for when a row is drawn, so a hidden view costs nothing. */
  private asked: { readonly key: string; expected?: Expected; failure?: string } | undefined;
  private readonly figures = new Map<bigint, Worked | "working">();

  constructor(
    private readonly client: LanguageClient,
    private readonly devices: Devices,
    private readonly sessions: Sessions,
  ) {}

  /** For the top of the view. */
  get message(): string | undefined {
    if (this.sessions.active || this.shown === "none") return undefined;
    const { expected, failure } = this.current() ?? {};
    const where = this.shown === "cursor" ? "before" : "after set-up, at";
    return inert(expected ? `What the code leaves ${where} ${expected.at}.` : (failure ?? "Following the code…"));
  }

  /** The code, the cursor or the choice has changed. */
  refresh(hasCodeChanged: boolean): void {
    if (hasCodeChanged) this.asked = undefined;
    if (this.shown !== "none" || hasCodeChanged) this.changed.fire();
  }

  adjust(row: Row, node: ValueNode, reading: Reading | undefined): Row {
    if (!reading && (this.sessions.active || this.shown === "none")) return row;
    const registers = this.current()?.expected?.registers ?? [];
    if (!reading) return withExpected(row, node, registers, numberFormat());
    const figures = node.kind === "register" && reading.state === "value" ? this.figuresAtHand(node.register) : "";
    return withDifference(row, node, reading, registers, figures, numberFormat());
  }

  /** From the live registers. */
  figuresOf(address: bigint): Promise<Worked> {
    const { client, devices, sessions } = this;
    const path = this.stoppedAt()?.path ?? sourceEditor()?.document.fileName;
    return figuresFrom(
      {
        figures: async (_, values) =>
          path ? askAboutProgram(client, "reglens/liveFigures", { path, address, values }) : { text: "" },
        registersAt: async (at) =>
          (await devices.ask("reglens/registersAt", { address: at })).filter((each) => sessions.targetOf(each)),
        read: async (register) => sessions.targetOf(register)?.read(register),
      },
      address,
    ).catch(() => ({ text: "", used: [] }));
  }

  dispose(): void {
    this.changed.dispose();
  }

  /** The line at which the processor is, whichever frame the user looks at. */
  private stoppedAt(): ProgramPlace | undefined {
    const target = this.sessions.active;
    const frame = target?.stopped ? target.frames.top : undefined;
    return frame?.source?.path ? { path: frame.source.path, line: frame.line } : undefined;
  }

  private current(): Overlay["asked"] {
    const place = this.sessions.active ? this.stoppedAt() : this.shown === "cursor" ? atCursor() : afterSetUp();
    if (!place) return this.sessions.active ? undefined : this.asked;
    const key = JSON.stringify(place);
    if (this.asked?.key === key) return this.asked;
    const asked: Overlay["asked"] = (this.asked = { key });
    void askAboutProgram(this.client, "reglens/expected", place)
      .then(
        (expected) => (asked.expected = expected),
        (error: unknown) => (asked.failure = reasonOf(error)),
      )
      .then(() => this.changed.fire());
    return asked;
  }

  private figuresAtHand({ address = 0n }: RegisterInfo): string {
    const known = this.figures.get(address);
    if (known === "working") return "";
    const holds = known?.used.every(({ register, value }) => {
      const target = this.sessions.targetOf(register);
      void target?.read(register);
      const reading = target?.reading(register);
      return (reading?.state === "value" ? reading.value : undefined) === value;
    });
    if (known && holds) return known.text;
    this.figures.set(address, "working");
    void this.figuresOf(address).then((worked) => {
      this.figures.set(address, worked);
      if (worked.text) this.changed.fire();
    });
    return "";
  }
}
