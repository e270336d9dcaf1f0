import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import type { RegisterInfo } from "../../protocol/devices";
import type { ParamsOf } from "../../protocol/requests";
import { fits } from "../../svd/bits";
import { activeCEditor } from "../c-files";
import { registerCommands } from "../commands";
import { parsePrinted } from "../debug/evaluate";
import type { Devices } from "../devices";
import { pickRegister } from "../peripherals/search";
import type { Sessions } from "../sessions";
import { mentionAtCursor, mentionsInFrame } from "../source/mentions";
import { DecoderPanel } from "./panel";

/** What the context menus of the Variables and Watch views pass. */
interface VariableContext {
  readonly variable?: Partial<DebugProtocol.Variable>;
}

export function activateDecoder(root: vscode.Uri, devices: Devices, sessions: Sessions): vscode.Disposable {
  const panel = new DecoderPanel(root, devices, sessions);

  const commands = registerCommands({
    async openDecoder(from?: { register?: RegisterInfo; uri?: unknown; offset?: unknown }) {
      if (from?.register) return panel.show(from.register);
      const isLink = typeof from?.uri === "string" && typeof from.offset === "number";
      const place = isLink
        ? { source: vscode.Uri.parse(String(from.uri)).fsPath, offset: Number(from.offset) }
        : cursor();
      const number = place && (await devices.ask("reglens/numberAt", place));
      const mention = isLink ? undefined : await mentionAtCursor(devices, sessions);
      // On the name of a register that has a live value, that is what the user is after.
      if (number && !(mention && sessions.active?.stopped)) return panel.show(number.register, number.value);
      const register = mention?.register ?? (await pickRegister(devices, "Decode a register"));
      if (register) await panel.show(register);
    },
    async decodeVariable(context?: VariableContext) {
      const named = context?.variable ? printed(context.variable) : await askExpression(sessions);
      if (!named) return;
      const { name, value } = named;
      const register =
        (await copiedInto(name, devices, sessions)) ?? (await pickRegister(devices, `Decode ${name} as`));
      if (!register) return;
      if (value > 0n && !fits(value, register.size)) {
        throw new Error(`${name} is ${value}, which does not fit in the ${register.size} bits of ${register.path}.`);
      }
      await panel.show(register, value);
    },
  });

  return vscode.Disposable.from(
    panel,
    commands,
    sessions.onDidChange(() => panel.sendReading()),
    devices.onDidChange(() => panel.reload()),
  );
}

function cursor(): ParamsOf<"reglens/numberAt"> | undefined {
  const editor = activeCEditor();
  return editor && { source: editor.document.fileName, offset: editor.document.offsetAt(editor.selection.active) };
}

interface Named {
  readonly name: string;
  readonly value: bigint;
}

function printed({ name = "The variable", value: text = "" }: Partial<DebugProtocol.Variable>): Named {
  const value = parsePrinted(text);
  if (value === undefined) throw new Error(`${name} is not an integer: ${text}`);
  return { name, value };
}

async function askExpression(sessions: Sessions): Promise<Named | undefined> {
  const target = sessions.active;
  if (!target?.stopped) throw new Error("To decode a variable, pause the target in a debug session.");
  const editor = vscode.window.activeTextEditor;
  const name = await vscode.window.showInputBox({
    title: "Decode as register",
    prompt: "A variable or an expression for the debugger to evaluate.",
    value: editor?.document.getText(editor.selection),
  });
  return name ? { name, value: await target.evaluateOnRequest(name) } : undefined;
}

/** The register that the stopped function keeps in this variable. */
async function copiedInto(name: string, devices: Devices, sessions: Sessions): Promise<RegisterInfo | undefined> {
  const documents = vscode.window.visibleTextEditors.map(({ document }) => document);
  const mentions = await Promise.all(documents.map((document) => mentionsInFrame(devices, sessions, document)));
  return mentions.flat().find(({ variable }) => variable === name)?.register;
}
