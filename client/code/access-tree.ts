import * as vscode from "vscode";
import type { AccessList, FoundAccess } from "../../protocol/code";
import type { ViewModel } from "./references-view";

/** Groups hold files, and files hold accesses. */
export interface AccessNode {
  readonly item: vscode.TreeItem;
  readonly children: readonly AccessNode[];
  readonly location?: vscode.Location;
}

/** Beyond this, a group opens with its files closed. */
const MOST_ROWS = 50;

export function locationOf({ path, line, column, length }: FoundAccess): vscode.Location {
  const start = new vscode.Position(line - 1, column - 1);
  return new vscode.Location(vscode.Uri.file(path), new vscode.Range(start, start.translate(0, length)));
}

function accessNode(access: FoundAccess): AccessNode {
  const { lineText, line, column, length, register, summary } = access;
  const location = locationOf(access);
  const start = column - 1 - (lineText.length - lineText.trimStart().length);
  const item = new vscode.TreeItem({ label: lineText.trim(), highlights: [[start, start + length]] });
  item.description = summary;
  item.tooltip = `Line ${line}, ${register}: ${summary}`;
  item.command = { command: "vscode.open", title: "Open", arguments: [location.uri, { selection: location.range }] };
  return { item, children: [], location };
}

function groupNode({ title, accesses }: AccessList["groups"][number]): AccessNode {
  const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  const children = [...new Set(accesses.map(({ path }) => path))].map((file): AccessNode => {
    const item = new vscode.TreeItem(vscode.Uri.file(file), accesses.length > MOST_ROWS ? Collapsed : Expanded);
    item.iconPath = vscode.ThemeIcon.File;
    item.description = true;
    return { item, children: accesses.filter(({ path }) => path === file).map(accessNode) };
  });
  const item = new vscode.TreeItem(title, Expanded);
  item.description = String(accesses.length);
  return { item, children };
}

function messageOf({ title, groups, failures }: AccessList): string {
  const all = groups.flatMap(({ accesses }) => accesses);
  const files = new Set(all.map(({ path }) => path)).size;
  const count = `${all.length} ${all.length === 1 ? "access" : "accesses"} in ${files} ${files === 1 ? "file" : "files"}`;
  const [failure, ...others] = failures;
  const gap = failure && ` Not searched: ${failure}${others.length > 0 ? `, and ${others.length} more` : ""}.`;
  return `${title}: ${count}.${gap ?? ""}`;
}

export function accessTree(list: AccessList): ViewModel<AccessNode> {
  const roots = list.groups.map(groupNode);
  const below = (node: AccessNode): AccessNode[] => [node, ...node.children.flatMap(below)];
  const nodes = roots.flatMap(below);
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
