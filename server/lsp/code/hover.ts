import type { Hover, HoverParams, ServerCapabilities } from "vscode-languageserver-protocol";
import { hover, type Hover as Found } from "../../features/hover/hover";
import { svdHover } from "../../features/svd/hover";
import { offsetAt, type Shell } from "../shell";
import { kindOf, toProtocol } from "./documents";

/** Only VS Code and its kin draw an image in a hover; elsewhere it would show as a screenful of base64. */
const IMAGE = /^!\[[^\]]*\]\(data:[^)]*\)\n*/gm;

/** VS Code leaves no room between a hover's columns. */
const CELL_END = /(?<=^\|.*[^-])(?= \| )/gm;

async function find(shell: Shell, { textDocument, position }: HoverParams): Promise<Found | undefined> {
  const path = shell.pathOf(textDocument.uri);
  const kind = kindOf(shell, textDocument);
  if (kind === "code") {
    const analysis = await shell.service.analyse(path);
    return hover(analysis, offsetAt(analysis.source, position));
  }
  const source = shell.project.read(path);
  const found = kind === "svd" ? svdHover(source, offsetAt(source, position)) : undefined;
  return found && { markdown: found.markdown, range: { source, ...found.span } };
}

export function registerHover(shell: Shell): ServerCapabilities {
  const parser = shell.capabilities.general?.markdown?.parser;
  const isPlain = parser !== "marked" && shell.capabilities.general !== undefined;
  const fitted = (markdown: string): string =>
    isPlain ? markdown.replace(IMAGE, "") : parser ? markdown.replace(CELL_END, "&ensp;") : markdown;
  shell.connection.onRequest(
    "textDocument/hover",
    shell.guard(async (parameters: HoverParams): Promise<Hover | null> => {
      const found = await find(shell, parameters);
      if (!found) return null;

      return { contents: { kind: "markdown", value: fitted(found.markdown) }, range: toProtocol(found.range) };
    }),
  );
  return { hoverProvider: true };
}
