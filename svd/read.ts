import { ATDF_ROOT, readAtdf } from "./atdf/device";
import { createDerivation, type Derivation } from "./derive";
import type { Declared } from "./elements/declaration";
import { readDeviceElement } from "./elements/device";
import { ElementReader } from "./elements/reader";
import { expandDevice } from "./expand/device";
import type { Device } from "./model";
import { Source } from "./source";
import { isChipFile, readChip, type ReadBeside } from "./stm32-data/device";
import { findRoot } from "./xml/markup";
import { parseElement } from "./xml/parse";
import { skeletonOf } from "./xml/skeleton";

/** An SVD both as it is written and as the device that it describes. Only an editor of the file needs the former. */
export interface SvdDocument {
  readonly source: Source;
  readonly root: Declared<"device">;
  readonly derivation: Derivation;
  readonly device: Device;
}

/**
 * Reads an SVD, an ATDF or a chip's file of stm32-data, whose registers are in files that `readBeside` gives. Throws if
 * the text is none of these. Any lesser fault costs only its element, and shows in `problems()`.
 */
export function readDevice(text: string, file: string, readBeside: ReadBeside = () => undefined): Device {
  if (isChipFile(text)) return readChip(text, file, readBeside);
  if (findRoot(text)?.tag === ATDF_ROOT) return readAtdf(text, file);
  return readDocument(text, file).device;
}

export function readDocument(text: string, file: string): SvdDocument {
  const source = new Source(text, file);
  const root = readDeviceElement(openDevice(source));
  const derivation = createDerivation(source);
  return { source, root, derivation, device: expandDevice(source, derivation, root) };
}

function openDevice(source: Source): ElementReader {
  const { text, file } = source;
  const notAnSvd = (cause: string): Error => new Error(`${file} is not an SVD file: ${cause}`);

  const root = findRoot(text);
  if (!root) throw notAnSvd(text.trim() ? "it is not XML" : "it is empty");
  if (root.tag !== "device") throw notAnSvd(`its root element is <${root.tag}>, not <device>`);

  const xml = parseElement(source, skeletonOf(text, root.start));
  const device = xml && new ElementReader(source, xml);
  if (xml?.tag === "device" && device?.has("peripherals")) return device;
  const problems = source.problems();
  const damage = problems.find(({ code }) => code === "limit-exceeded") ?? problems[0];
  throw notAnSvd(damage ? `line ${damage.line}: ${damage.message}` : "<device> has no <peripherals>");
}
