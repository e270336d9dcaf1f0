import {
  type ClientCapabilities,
  type Hover,
  type HoverParams,
  type MarkupContent,
  MarkupKind,
  type ServerCapabilities,
} from "vscode-languageserver";
import { hover, type Hover as Found } from "../../features/hover/hover";
import { svdHover } from "../../features/svd/hover";
import { remarksFor } from "../program";
import { offsetAt, type Shell } from "../shell";
import { kindOf, toProtocol } from "./documents";
import { plainText } from "./plain-text";

/** Only VS Code and its kin draw an image in a hover; elsewhere it would show as a screenful of base64. */
const IMAGE = /^!\[[^\]]*\]\(data:[^)]*\)\n*/gm;

/** VS Code leaves no room between a hover's columns. */
const CELL_END = /(?<=^\|.*[^-])(?= \| )/gm;

function isVsCode({ general }: ClientCapabilities): boolean {
  return general?.markdown?.parser === "marked";
}

/** VS Code decodes a command's query twice, and a bracket would end the link. */
function decoderLink(uri: string, offset: number): string {
  const query = encodeURIComponent(JSON.stringify([{ uri, offset }]).replaceAll("%", "\\u0025"));
  return `command:reglens.openDecoder?${query.replaceAll("(", "%28").replaceAll(")", "%29")}`;
}

async function find(shell: Shell, { textDocument, position }: HoverParams): Promise<Found | undefined> {
  const path = shell.pathOf(textDocument.uri);
  const kind = kindOf(shell, textDocument);
  if (kind === "code") {
    const analysis = await shell.service.analyse(path);
    const [offset, remarks] = [offsetAt(analysis.source, position), remarksFor(shell, analysis)];
    const decoderAt = isVsCode(shell.capabilities) ? (at: number) => decoderLink(textDocument.uri, at) : undefined;
    const [call, own] = [
      remarks?.callAt(offset),
      hover(analysis, offset, { remarksOn: remarks?.remarksOn, decoderAt }),
    ];
    return call && own ? { ...own, markdown: `${call.markdown}\n\n${own.markdown}` } : (own ?? call);
  }
  const source = shell.project.read(path);
  const found = kind === "svd" ? svdHover(source, offsetAt(source, position)) : undefined;
  return found && { markdown: found.markdown, range: { source, ...found.span } };
}

/** A client lists the formats that it takes, the one that it prefers first. */
function fitted(markdown: string, { general, textDocument }: ClientCapabilities): MarkupContent {
  if (textDocument?.hover?.contentFormat?.find(MarkupKind.is) !== MarkupKind.Markdown)
    return { kind: MarkupKind.PlainText, value: plainText(markdown) };
  if (!general) return { kind: MarkupKind.Markdown, value: markdown };
  const value = isVsCode({ general }) ? markdown.replace(CELL_END, "&ensp;") : markdown.replace(IMAGE, "");
  return { kind: MarkupKind.Markdown, value };
}

export function registerHover(shell: Shell): ServerCapabilities {
  shell.connection.onHover(
    shell.guard(async (parameters: HoverParams): Promise<Hover | null> => {
      const found = await find(shell, parameters);
      return found ? { contents: fitted(found.markdown, shell.capabilities), range: toProtocol(found.range) } : null;
    }),
  );
  return { hoverProvider: true };
}
