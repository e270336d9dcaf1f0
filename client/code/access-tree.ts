import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import * as vscode from "vscode";
import type { AccessList, FoundAccess } from "../../protocol/code";
import type { ViewModel } from "./references-view";

/** A group or an access. With a level of files between the two, VS Code 1.100 loses rows of the second group. */
export interface AccessNode {
  readonly item: vscode.TreeItem;
  readonly children: readonly AccessNode[];
  readonly location?: vscode.Location;
}

export function locationOf({ path, line, column, length }: FoundAccess): vscode.Location {
  const start = new vscode.Position(line - 1, column - 1);
  return new vscode.Location(vscode.Uri.file(path), new vscode.Range(start, start.translate(0, length)));
}

function accessNode(access: FoundAccess): AccessNode {
  const { lineText, line, register, summary } = access;
  const location = locationOf(access);
  // The view is narrow, and cuts a row's end off: so the effect leads, and the code comes last.
  const place = `${basename(access.path)}:${line}`;
  const item = new vscode.TreeItem(summary);
  item.description = `${place}  ${lineText.trim()}`;
  item.tooltip = `${vscode.workspace.asRelativePath(location.uri)}:${line}\n${lineText.trim()}\n${register}: ${summary}`;
  item.accessibilityInformation = { label: `${summary}, ${place}` };
  item.command = { command: "vscode.open", title: "Open", arguments: [location.uri, { selection: location.range }] };
  return { item, children: [], location };
}

function groupNode({ title, accesses }: AccessList["groups"][number]): AccessNode {
  const item = new vscode.TreeItem(title, vscode.TreeItemCollapsibleState.Expanded);
  item.description = String(accesses.length);
  return { item, children: accesses.map(accessNode) };
}

function messageOf({ title, groups, failures }: AccessList): string {
  const all = groups.flatMap(({ accesses }) => accesses);
  const files = new Set(all.map(({ path }) => path)).size;
  const found = `${title}: ${counted(all.length, "access", "accesses")} in ${counted(files, "file", "files")}.`;
  if (failures.length === 0) return found;
  const more = failures.length > 1 ? `, and ${failures.length - 1} more` : "";
  return `${found} Not searched: ${failures[0]}${more}.`;
}

function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function accessTree(list: AccessList): ViewModel<AccessNode> {
  const roots = list.groups.map(groupNode);
  const nodes = roots.flatMap((group) => [group, ...group.children]);
  // Without ids of its own, a row would inherit the state of the last search's row of that name.
  for (const { item } of nodes) item.id = randomUUID();
  const parents = new Map(nodes.flatMap((parent) => parent.children.map((child) => [child, parent])));
  const inFile = (uri: vscode.Uri): AccessNode[] => nodes.filter(({ location }) => location?.uri.fsPath === uri.fsPath);
  const after = (from: AccessNode, order: readonly AccessNode[]): AccessNode =>
    [...order.slice(order.indexOf(from) + 1), ...order].find(({ location }) => location) ?? from;
  return {
    message: messageOf(list),
    provider: {
      getTreeItem: ({ item }) => item,
      getChildren: (node) => [...(node?.children ?? roots)],
      getParent: (node) => parents.get(node),
    },
    navigation: {
      nearest: (uri, { line }) =>
        inFile(uri).find(({ location }) => location?.range.start.line === line) ??
        nodes.find(({ location }) => location),
      next: (from) => after(from, nodes),
      previous: (from) => after(from, nodes.toReversed()),
      location: ({ location }) => location,
    },
    highlights: { getEditorHighlights: (_, uri) => inFile(uri).flatMap(({ location }) => location?.range ?? []) },
  };
}
