import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { type ListedPart, type Offer, termsOf } from "../../protocol/descriptions";
import { inert } from "../inert";
import { ask } from "../requests";

export type Choice =
  { readonly kind: "offer" | "listed" | "typed" | "kept"; readonly offer: Offer } | { readonly kind: "lists" | "file" };

interface Item extends vscode.QuickPickItem {
  readonly choice?: Choice;
}

const FILE: Item = {
  label: "$(folder-opened) Select an SVD or ATDF file…",
  alwaysShow: true,
  choice: { kind: "file" },
};

/** The project's own offer, the parts that are known, and whichever part the user types. Nothing is requested. */
export function pickPart(
  client: LanguageClient,
  own: Offer | undefined,
  parts: readonly ListedPart[],
): Promise<Choice | undefined> {
  const listed = parts.map(({ offer, isKept }): Item => ({
    label: inert(offer.part),
    description: inert(termsOf(offer)),
    choice: { kind: isKept ? "kept" : "listed", offer },
  }));
  const items = [...(own ? [offerItem(own, "offer")] : []), ...listed];
  const others = [listsItem(parts.some(({ isKept }) => !isKept)), FILE];

  const picker = vscode.window.createQuickPick<Item>();
  picker.title = "RegLens: Get the Chip’s Description";
  picker.placeholder = "Type a part number, such as STM32F407VG, ATmega328P or nRF52840";
  picker.items = [...items, ...others];
  let typed: Item[] = [];
  picker.onDidChangeValue(async (value) => {
    const part = value.trim();
    const isListed = items.some(({ label }) => label.toUpperCase().includes(part.toUpperCase()));
    const offer = isListed ? null : await ask(client, "reglens/partOffer", { part }).catch(() => null);
    // Setting the items moves the selection, so they are left alone where they would stay the same.
    if (picker.value !== value || (!offer && typed.length === 0)) return;
    typed = offer ? [offerItem(offer, "typed")] : [];
    picker.items = [...typed, ...items, ...others];
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      resolve(picker.selectedItems[0]?.choice);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}

function offerItem(offer: Offer, kind: "offer" | "typed"): Item {
  const { part, otherwise } = offer;
  return {
    label: `$(cloud-download) Get ${inert(part)}`,
    description: termsOf(offer),
    detail: otherwise.length > 0 ? `If the part is not there: ${otherwise.join(", then ")}` : undefined,
    choice: { kind, offer },
  };
}

function listsItem(areKept: boolean): Item {
  return {
    label: areKept ? "$(refresh) Download the lists of parts again" : "$(list-unordered) Search the lists of parts…",
    description: "downloads about 1 MB of names from GitHub",
    alwaysShow: true,
    choice: { kind: "lists" },
  };
}
