import * as vscode from "vscode";

/** The part of the API of VS Code's own References view that is used here. The view brings F4 and a history. */

export interface ViewInput<Item> {
  readonly contextValue: string;
  readonly title: string;
  /** The view refuses an input unless there is text at this place. */
  readonly location: vscode.Location;
  /** For a refresh, or a search from the history. */
  with(location: vscode.Location): ViewInput<Item>;
  resolve(): Promise<ViewModel<Item> | undefined>;
}

export interface ViewModel<Item> {
  readonly provider: vscode.TreeDataProvider<Item>;
  readonly message: string;
  readonly navigation: {
    nearest(uri: vscode.Uri, position: vscode.Position): Item | undefined;
    next(from: Item): Item;
    previous(from: Item): Item;
    location(item: Item): vscode.Location | undefined;
  };
  readonly highlights: { getEditorHighlights(item: Item, uri: vscode.Uri): vscode.Range[] };
}

interface ReferencesView {
  setInput<Item>(input: ViewInput<Item>): void;
}

export async function referencesView(): Promise<ReferencesView> {
  const extension = vscode.extensions.getExtension<ReferencesView>("vscode.references-view");
  if (!extension) throw new Error('Accesses are shown by the built-in extension "Reference Search View". Enable it.');
  return extension.activate();
}

/** A model that comes while the view is still opening gets no selection. */
export async function viewIsShown(): Promise<void> {
  await vscode.commands.executeCommand("references-view.tree.focus");
}
