import * as vscode from "vscode";
import type { Match, RegisterInfo } from "../../protocol/devices";
import { formatAddress } from "../../svd/bits";
import { reportingErrors } from "../commands";
import type { Devices } from "../devices";
import { inert } from "../inert";
import { firstLine } from "../values/labels";

type Item = vscode.QuickPickItem & { readonly match: Match };

/** Lets the user find a peripheral, register or field. The server ranks; the picker only shows. */
export function pickMatch(
  devices: Devices,
  title: string,
  accepts: (match: Match) => boolean,
): Promise<Match | undefined> {
  const picker = vscode.window.createQuickPick<Item>();
  picker.title = inert(title);
  picker.placeholder = "A name, an address or words of a description";

  const itemOf = (match: Match): Item => {
    const device = devices.all.length > 1 ? devices.all.find(({ id }) => id === match.device)?.name : undefined;
    const address = match.address === undefined ? undefined : formatAddress(match.address);
    const description = [device, address, firstLine(match.description)].filter(Boolean).join(" · ");
    return { label: inert(match.path), description: inert(description), alwaysShow: true, match };
  };
  const find = async (query: string): Promise<Match[]> =>
    (await devices.ask("reglens/search", { query })).filter(accepts);
  const update = (query: string): Promise<void> =>
    reportingErrors(async () => {
      picker.busy = true;
      const matches = await find(query);
      if (query !== picker.value) return;
      picker.items = matches.map(itemOf);
      picker.title = inert(query ? `${title}: “${query}”` : title);
      picker.busy = false;
    });

  return new Promise((resolve) => {
    picker.onDidChangeValue(update);
    picker.onDidAccept(() => {
      // Enter may come before the answer, when the rows on show are still those of an earlier query.
      resolve(picker.busy ? find(picker.value).then(([best]) => best) : picker.selectedItems[0]?.match);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
    void update("");
  });
}

/** Picking a field gives its register. */
export async function pickRegister(devices: Devices, title: string): Promise<RegisterInfo | undefined> {
  const match = await pickMatch(devices, title, ({ register }) => register !== undefined);
  return match && devices.register(match);
}
