import * as vscode from "vscode";
import { C_FILES } from "../c-files";
import { describeAbsence } from "../debug/reading";
import type { Devices } from "../devices";
import type { Sessions } from "../sessions";
import { expressionAt } from "./expression";
import { isInFrame, liveValueOf, mentionAt } from "./mentions";

/**
 * While the target is stopped, VS Code shows the debugger's hover in place of the editor's, unless there is no
 * expression to evaluate. So there is none on a register, which also keeps the debugger from reading it unguarded.
 * Any provider of expressions turns off VS Code's own way of finding them, so everywhere else this one stands in.
 */
export function registerLiveHover(devices: Devices, sessions: Sessions): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerEvaluatableExpressionProvider(C_FILES, {
      async provideEvaluatableExpression(document, position) {
        const mention = await mentionAt(devices, document, position).catch(() => undefined);
        if (mention && (mention.variable === undefined || isInFrame(sessions, document, mention))) return undefined;
        const { line, character } = position;
        const span = expressionAt(document.lineAt(line).text, character);
        return span && new vscode.EvaluatableExpression(new vscode.Range(line, span.start, line, span.end));
      },
    }),
    vscode.languages.registerHoverProvider(C_FILES, {
      async provideHover(document, position) {
        const mention = sessions.active?.stopped && (await mentionAt(devices, document, position));
        const live = mention && (await liveValueOf(devices, sessions, document, mention));
        if (!live) return undefined;
        const { name, register, reading } = live;
        const markdown = new vscode.MarkdownString();
        if (reading.state === "value") {
          const title = name === register.path ? name : `${name}, as ${register.path}`;
          markdown.appendMarkdown(await devices.ask("reglens/describeValue", { title, register, ...reading }));
          if (reading.note) markdown.appendCodeblock(reading.note, "plaintext");
        } else {
          markdown.appendCodeblock(`${name}: ${describeAbsence(reading)}`, "plaintext");
        }
        return new vscode.Hover(
          markdown,
          new vscode.Range(document.positionAt(mention.start), document.positionAt(mention.end)),
        );
      },
    }),
  );
}
