import * as vscode from "vscode";
import { registerCommands, reportingErrors } from "../commands";
import type { Target } from "../debug/target";
import type { Devices } from "../devices";
import { inert } from "../inert";
import type { Sessions } from "../sessions";
import { examine, type Fault, isCortexM } from "./examine";
import { rowsOf } from "./rows";

const HANDLER_NAME = /fault_?handler|memmanage_?handler/i;

/** The Fault view, which appears while the target is stopped in a fault handler. */
export function activateFault(devices: Devices, sessions: Sessions): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  let rows: vscode.TreeItem[] = [];
  const view = vscode.window.createTreeView<vscode.TreeItem>("reglens.fault", {
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getChildren: (parent) => (parent ? [] : rows),
      getTreeItem: (row) => row,
      getParent: () => undefined,
    },
  });
  let examined: { readonly target: Target; readonly since: number } | undefined;
  let shown: string | undefined;

  async function show(fault: Fault | undefined): Promise<void> {
    // Stepping through a handler neither redraws the view nor brings it to the front again.
    if (fault?.sentence === shown) return;
    shown = fault?.sentence;
    rows = fault ? rowsOf(fault) : [];
    view.message = shown && inert(shown);
    changed.fire();
    await vscode.commands.executeCommand("setContext", "reglens.hasFault", fault !== undefined);
    if (fault) await vscode.commands.executeCommand("reglens.fault.focus", { preserveFocus: true });
  }

  async function explain(target: Target): Promise<Fault | undefined> {
    const mine = (examined = { target, since: target.since });
    const registersAt = async (address: bigint): ReturnType<Devices["registersOf"]> =>
      (await devices.ask("reglens/registersAt", { address })).filter((each) => sessions.targetOf(each) === target);
    const fault = await examine({ target, devices: sessions.debugged, registersAt });
    if (examined === mine && target.since === mine.since) await show(fault);
    return fault;
  }

  function follow(): unknown {
    const target = sessions.active;
    if (target !== examined?.target) {
      examined = undefined;
      void show(undefined);
    }
    if (!target?.stopped || examined?.since === target.since) return;
    // On another processor the address of ICSR may be anything.
    const isWorthARead = sessions.debugged.some(isCortexM) || HANDLER_NAME.test(target.frames.focused?.name ?? "");
    return isWorthARead && reportingErrors(() => explain(target));
  }

  return vscode.Disposable.from(
    changed,
    view,
    sessions.onDidChange(follow),
    devices.onDidChange(follow),
    registerCommands({
      async explainFault() {
        const target = sessions.active;
        if (!target?.stopped) throw new Error("To explain a fault, pause the target in a debug session.");
        if (await explain(target)) return vscode.commands.executeCommand("reglens.fault.focus");
        void vscode.window.showInformationMessage("The target is not in a Cortex-M fault handler.");
      },
    }),
  );
}
