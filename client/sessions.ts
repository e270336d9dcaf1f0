import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import type { DeviceInfo, RegisterInfo } from "../protocol/devices";
import { isDebugged } from "./debug/ownership";
import { Target } from "./debug/target";
import { startTimers } from "./debug-timers";
import type { Devices } from "./devices";

/** Replies come in bursts, and a step is over before the eye needs to see "running". */
const REDRAW_MS = 80;

/** Joins VS Code's debug sessions to the bridge, and follows the active one. */
export class Sessions implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  private readonly targets = new Map<string, Target>();
  /** Sessions that began before the extension did, whose messages cannot be overheard. */
  private readonly unheard = new Set<string>();
  private readonly subscriptions: vscode.Disposable;
  private redraw: NodeJS.Timeout | undefined;
  private timers: vscode.Disposable | undefined;

  constructor(private readonly devices: Devices) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      vscode.debug.registerDebugAdapterTrackerFactory("*", {
        createDebugAdapterTracker: (session) => this.track(session),
      }),
      // A register that was held back at this stop may now be listed in alwaysRead.
      devices.onDidChange(() => this.active?.pollHalted()),
      vscode.debug.onDidChangeActiveDebugSession(() => this.follow()),
      vscode.debug.onDidChangeActiveStackItem(() => this.follow()),
      vscode.debug.onDidTerminateDebugSession(({ id }) => {
        this.targets.delete(id);
        this.unheard.delete(id);
        this.announce();
      }),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("reglens") && this.follow()),
    );
    this.follow();
  }

  get active(): Target | undefined {
    return this.targets.get(vscode.debug.activeDebugSession?.id ?? "");
  }

  /** The active session's name, where there is another that the values could be taken for. */
  get nameAmongSeveral(): string | undefined {
    return this.targets.size > 1 ? vscode.debug.activeDebugSession?.name : undefined;
  }

  /** The devices that the active session runs on. */
  get debugged(): DeviceInfo[] {
    return this.devices.all.filter(({ id }) => this.runsOn(id));
  }

  /** The active target, if the register can be found in it. */
  targetOf(register: RegisterInfo): Target | undefined {
    return register.address !== undefined && this.runsOn(register.device) ? this.active : undefined;
  }

  /** For commands: the same, or an error that says why not. */
  stoppedTargetOf(register: RegisterInfo): Target {
    const target = this.targetOf(register);
    if (register.address === undefined) throw new Error(`The address of ${register.path} is not known.`);
    if (!target?.stopped) throw new Error(`To reach ${register.path}, debug its device and pause the target.`);
    return target;
  }

  dispose(): void {
    clearTimeout(this.redraw);
    this.timers?.dispose();
    this.subscriptions.dispose();
  }

  private runsOn(device: string): boolean {
    const session = vscode.debug.activeDebugSession;
    if (!session) return false;
    const launch = { folder: session.workspaceFolder?.uri.fsPath, configuration: session.configuration };
    return isDebugged(device, this.devices.all, launch);
  }

  private track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    const target = this.add(session);
    const observe = (message: DebugProtocol.ProtocolMessage): void => target.observe(message);
    return { onWillReceiveMessage: observe, onDidSendMessage: observe };
  }

  private add(session: vscode.DebugSession, capabilities?: DebugProtocol.Capabilities): Target {
    const adapter = {
      type: session.type,
      configuration: session.configuration,
      request: (command: string, args: object) => session.customRequest(command, args),
      focusedFrame: () => focusedFrame(session),
    };
    const target = new Target(adapter, () => this.announce(), capabilities);
    this.targets.set(session.id, target);
    return target;
  }

  private follow(): void {
    const session = vscode.debug.activeDebugSession;
    if (session && !this.targets.has(session.id)) {
      this.add(session, { supportsReadMemoryRequest: true });
      this.unheard.add(session.id);
    }
    if (session && this.unheard.has(session.id)) {
      this.active?.note("resumed");
      if (focusedFrame(session) !== undefined) this.active?.note("stopped");
    }
    this.timers?.dispose();
    this.timers = this.active && startTimers(this.active);
    this.announce();
  }

  private announce(): void {
    this.redraw ??= setTimeout(() => {
      this.redraw = undefined;
      this.changed.fire();
    }, REDRAW_MS);
  }
}

function focusedFrame(session: vscode.DebugSession): number | undefined {
  const item = vscode.debug.activeStackItem;
  return item?.session.id === session.id && "frameId" in item ? item.frameId : undefined;
}
