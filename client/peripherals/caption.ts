import type * as vscode from "vscode";
import type { Devices } from "../devices";
import { inert } from "../inert";
import type { Overlay } from "../program/overlay";
import type { Sessions } from "../sessions";

/** A message pushes the rows down, so a step must not bring it up. */
const RUNNING_MS = 2000;

const LIVE_WATCH_IS_OFF =
  'To see values while the target runs, add "liveWatch": { "enabled": true } to this launch configuration and start it again.';

/** What the view says above its rows: whose values they are, and how to have them while the target runs. */
export class Caption implements vscode.Disposable {
  private timer: NodeJS.Timeout | undefined;
  private hasRunLong = false;

  constructor(
    private readonly view: Pick<vscode.TreeView<unknown>, "description" | "message">,
    private readonly devices: Devices,
    private readonly sessions: Sessions,
    private readonly overlay: Pick<Overlay, "message">,
  ) {}

  update(): void {
    const [only, ...others] = this.devices.all;
    const description = others.length === 0 ? only?.name : undefined;
    if (description !== this.view.description) this.view.description = description;

    const target = this.sessions.active;
    if (target && !target.stopped && target.traits.liveWatch?.isOn === false) {
      this.timer ??= setTimeout(() => {
        this.hasRunLong = true;
        this.update();
      }, RUNNING_MS);
    } else this.dispose();

    // Not in the description, which VS Code hides while the view is alone in its container.
    const session = this.sessions.nameAmongSeveral;
    const parts = [
      session !== undefined && `Values of the session “${inert(session)}”.`,
      this.hasRunLong && LIVE_WATCH_IS_OFF,
      this.overlay.message,
    ];
    const message = parts.filter(Boolean).join(" ");
    if (message !== this.view.message) this.view.message = message;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.hasRunLong = false;
  }
}
