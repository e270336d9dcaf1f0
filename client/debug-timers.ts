import * as vscode from "vscode";
import type { Target } from "./debug/target";

const FASTEST_MS = 100;

/** The timed refreshes of a target, as the settings ask for them. */
export function startTimers(target: Target): vscode.Disposable {
  const settings = vscode.workspace.getConfiguration("reglens.debug");
  const { globalValue, workspaceValue = globalValue } = settings.inspect<number>("refreshInterval") ?? {};
  // Whoever turns Live Watch on wants values while the target runs, and has said how often.
  const running = workspaceValue ?? target.traits.liveWatch?.intervalMs ?? 0;
  const every = (ms: number, tick: () => void): NodeJS.Timeout | undefined =>
    ms > 0 ? setInterval(tick, Math.max(ms, FASTEST_MS)) : undefined;
  const timers = [
    every(running, () => target.poll()),
    every(settings.get("haltedRefreshInterval", 0), () => target.pollHalted()),
  ];
  return new vscode.Disposable(() => timers.forEach(clearInterval));
}
