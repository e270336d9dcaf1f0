import path from "node:path";
import { type Context, saidBy } from "../context";
import type { Files } from "../files";
import { expandPattern } from "../glob";
import { resolveWritten } from "../paths";
import { installed } from "../toolchains/installed";
import { packRoots } from "../toolchains/places";
import { parseXml, type XmlElement } from "../xml";
import { bestFit, partName } from "./part-names";
import { best } from "./ranking";

/** What an installed CMSIS pack says of one device. */
export interface PackDevice {
  readonly name: string;
  readonly pdsc: string;
  readonly svd?: string;
  readonly header?: string;
  readonly defines: readonly string[];
}

/** The description of each pack, in the version that is asked for or else the newest. */
export function installedPacks(files: Files, versions: readonly string[] = []): string[] {
  return files.memos.get(`packs ${versions.join()}`, () =>
    packRoots()
      .flatMap((root) => expandPattern(files, path.join(root, "*", "*"), "folder"))
      .flatMap((pack) => installed(files, [path.join(pack, "*", "*.pdsc")], versions).slice(0, 1)),
  );
}

export function packDevices(files: Files, pdsc: string, processor?: string): readonly PackDevice[] {
  return files.memos.get(`pack ${pdsc} ${processor}`, () => {
    const text = files.text(pdsc).replace(/<!--[^]*?(-->|$)/g, "");
    const devices = parseXml(text.slice(text.indexOf("<devices"), text.indexOf("</devices>") + "</devices>".length));
    return devicesBelow(devices, { name: "", pdsc, defines: [] }, processor);
  });
}

/** The device that fits one of these part numbers best. */
export function findPackDevice(files: Files, context: Context, parts: readonly string[]): PackDevice | undefined {
  if (parts.length === 0) return undefined;
  const versions = saidBy(context).flatMap((each) => each.versions);
  const processor = processorIn(context);
  return files.memos.get(`pack device ${parts.join()} ${processor} ${versions.join()}`, () => {
    // Descriptions run to megabytes, so only those that mention the start of a name are parsed.
    const mention = new RegExp(parts.map((part) => part.slice(0, 7).replace(/X.*/, "")).join("|"), "i");
    const devices = installedPacks(files, versions)
      .filter((pdsc) => mention.test(files.text(pdsc)))
      .flatMap((pdsc) => packDevices(files, pdsc, processor));
    const [first, ...others] = best(devices, ({ name }) => bestFit(parts, [partName(name)]));
    return others.every(({ svd }) => svd === first?.svd) ? first : undefined;
  });
}

export const processorIn = (context: Context): string | undefined =>
  saidBy(context).find((each) => each.processor)?.processor;

/** Where the installed CMSIS keeps the core's headers, which every device header includes. */
export function coreHeaderFolders(files: Files): string[] {
  return packRoots().flatMap((root) =>
    expandPattern(files, path.join(root, "ARM/CMSIS/*/CMSIS/Core/Include")).slice(-1),
  );
}

/** A family's properties hold for its subfamilies, devices and variants unless they give their own. */
function devicesBelow(element: XmlElement, inherited: PackDevice, processor?: string): PackDevice[] {
  const isForCore = ({ attributes: { Pname = processor } }: XmlElement): boolean =>
    processor === undefined || Pname === processor;
  const attribute = (tag: string, name: string): string | undefined =>
    element.children.find((child) => child.tag === tag && child.attributes[name] && isForCore(child))?.attributes[name];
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
  return [...(name ? [device] : []), ...groups.flatMap((group) => devicesBelow(group, device, processor))];
}
