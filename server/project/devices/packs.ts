import path from "node:path";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { resolveWritten } from "../paths";
import { parseXml, type XmlElement } from "../xml";
import { bestFit, partName } from "./part-names";
import { best } from "./ranking";
import { packRoots } from "./vendors";

/** What an installed CMSIS pack says of one device. */
export interface PackDevice {
  readonly name: string;
  readonly pdsc: string;
  readonly svd?: string;
  readonly header?: string;
  readonly defines: readonly string[];
}

/** The description of the newest installed version of each pack. */
export function installedPacks(files: Files): string[] {
  return files.memos.get("packs", () =>
    packRoots()
      .flatMap((root) => expandPattern(files, path.join(root, "*", "*"), "folder"))
      .flatMap((pack) => expandPattern(files, path.join(pack, "*", "*.pdsc")).slice(-1)),
  );
}

export function packDevices(files: Files, pdsc: string): readonly PackDevice[] {
  return files.memos.get(`pack ${pdsc}`, () => {
    const text = files.text(pdsc).replace(/<!--[^]*?(-->|$)/g, "");
    const devices = parseXml(text.slice(text.indexOf("<devices"), text.indexOf("</devices>") + "</devices>".length));
    return devicesBelow(devices, { name: "", pdsc, defines: [] });
  });
}

/** The device that fits one of these part numbers best. */
export function findPackDevice(files: Files, parts: readonly string[]): PackDevice | undefined {
  if (parts.length === 0) return undefined;
  return files.memos.get(`pack device ${parts.join(" ")}`, () => {
    // Descriptions run to megabytes, so only those that mention the start of a name are parsed.
    const mention = new RegExp(parts.map((part) => part.slice(0, 7).replace(/X.*/, "")).join("|"), "i");
    const devices = installedPacks(files)
      .filter((pdsc) => mention.test(files.text(pdsc)))
      .flatMap((pdsc) => packDevices(files, pdsc));
    const [first, ...others] = best(devices, ({ name }) => bestFit(parts, [partName(name)]));
    return others.every(({ svd }) => svd === first?.svd) ? first : undefined;
  });
}

/** Where the installed CMSIS keeps the core's headers, which every device header includes. */
export function coreHeaderFolders(files: Files): string[] {
  return packRoots().flatMap((root) =>
    expandPattern(files, path.join(root, "ARM/CMSIS/*/CMSIS/Core/Include")).slice(-1),
  );
}

/** A family's properties hold for its subfamilies, devices and variants unless they give their own. */
function devicesBelow(element: XmlElement, inherited: PackDevice): PackDevice[] {
  const attribute = (tag: string, name: string): string | undefined =>
    element.children.find((child) => child.tag === tag && child.attributes[name])?.attributes[name];
  const resolve = (written?: string): string | undefined =>
    written && resolveWritten(path.dirname(inherited.pdsc), written);
  const name = element.attributes.Dvariant ?? element.attributes.Dname;
  const device: PackDevice = {
    name: name ?? "",
    pdsc: inherited.pdsc,
    svd: resolve(attribute("debug", "svd")) ?? inherited.svd,
    header: resolve(attribute("compile", "header")) ?? inherited.header,
    defines: attribute("compile", "define")?.split(/[\s,]+/) ?? inherited.defines,
  };
  const groups = element.children.filter(({ tag }) => /^(family|subFamily|device|variant)$/.test(tag));
  return [...(name ? [device] : []), ...groups.flatMap((group) => devicesBelow(group, device))];
}
