import type { Command } from "commander";
import { termsOf } from "../../../protocol/descriptions";
import { getDescription } from "../../project/descriptions/get";
import { allKept, descriptionsFolder, type Kept, keptFor } from "../../project/descriptions/kept";
import { getLists, knownParts } from "../../project/descriptions/lists";
import type { NetworkOptions } from "../../project/descriptions/network/network";
import { partName } from "../../project/devices/part-names";
import { Files } from "../../project/files";
import { addFormatOption, addProjectOptions, type FormatOptions, openProject, type ProjectOptions } from "../options";
import { FOUND } from "../status";

const CLEAR_LINE = "\r\u001b[K";
const NO_PART =
  'nothing here names the part; give it, as in "reglens device get STM32F407VG". "reglens device search" finds its name';

export function addDevice(program: Command): void {
  const device = program.command("device").description("get and list descriptions of chips");
  addFormatOption(addProjectOptions(device.command("get")))
    .description("download a part's description, and keep it in the user's cache folder")
    .argument("[part]", "such as STM32F407VG or ATmega328P; by default, the project's")
    .option("--refresh", "download it even if it is kept")
    .action(get);
  addFormatOption(device.command("list"))
    .description("list the descriptions that are kept, with their sources and licences")
    .action(list);
  addFormatOption(device.command("search"))
    .description("find parts by name; the first search downloads the sources' lists of parts")
    .argument("<text>", "a piece of the name")
    .option("--refresh", "download the lists again")
    .action(search);
}

async function get(
  named: string | undefined,
  options: ProjectOptions & FormatOptions & { refresh?: true },
): Promise<void> {
  const part = named ?? options.device ?? openProject(options).part(process.cwd())?.name;
  if (!part) throw new Error(NO_PART);
  const earlier = options.refresh ? undefined : keptFor(new Files(), part);
  const kept =
    earlier ??
    (await downloading((network) =>
      getDescription(part, {
        ...network,
        onSource: ({ name, size, licence }) => tell(`Looking for ${part} in ${name} (${size}; ${licence})`),
      }),
    ));
  if (options.format === "json") return console.log(JSON.stringify(keptJson(kept), undefined, 2));
  console.log(`${kept.part} is ${earlier ? "already " : ""}kept, from ${kept.source} (${kept.licence}): ${kept.file}`);
  if (named) console.log(`A project whose part is not found names it with "device": "${kept.part}" in reglens.json.`);
}

function list(options: FormatOptions): void {
  const all = allKept(new Files());
  const kept = all.filter((each) => "part" in each);
  for (const each of all) if ("reason" in each) tell(`reglens: ${each.folder} is not used: ${each.reason}`);
  if (options.format === "json") return console.log(JSON.stringify({ descriptions: kept.map(keptJson) }, undefined, 2));
  for (const { part, source, licence, date, file } of kept)
    console.log(`${part}: from ${source} (${licence}), got on ${date}\n  ${file}`);
  if (kept.length === 0) console.log(`Nothing is kept in ${descriptionsFolder()}; see "reglens device get --help".`);
}

async function search(text: string, options: FormatOptions & { refresh?: true }): Promise<void> {
  if (options.refresh || knownParts().every(({ isKept }) => isKept))
    for (const failure of await downloading(getLists)) tell(`reglens: ${failure}`);
  const found = knownParts().filter(({ offer }) => partName(offer.part).includes(partName(text)));
  if (found.length === 0) process.exitCode = FOUND;
  if (options.format === "json") {
    const parts = found.map(({ offer: { part, source, licence }, isKept }) => ({
      part,
      source,
      licence,
      kept: isKept,
    }));
    return console.log(JSON.stringify({ parts }, undefined, 2));
  }
  for (const { offer } of found) console.log(`${offer.part.padEnd(24)} ${termsOf(offer)}`);
  if (found.length === 0)
    console.log(`No listed part has "${text}" in its name. "reglens device get" also asks packs.`);
}

function keptJson({ part, source, licence, address, date, file }: Kept): object {
  return { part, source, licence, address, date, file };
}

/** Over the line of progress, if there is one. */
function tell(line: string): void {
  console.error(process.stderr.isTTY ? CLEAR_LINE + line : line);
}

/** With progress on a terminal. Ctrl+C ends the work in order, so that it leaves no temporary file. */
async function downloading<T>(work: (options: NetworkOptions) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const show = (line: string): void => void (stderr.isTTY && stderr.write(CLEAR_LINE + line));
  const cancelled = new AbortController();
  const cancel = (): void => cancelled.abort();
  process.once("SIGINT", cancel).once("SIGTERM", cancel);
  try {
    return await work({ signal: cancelled.signal, onProgress: show });
  } catch (error) {
    throw cancelled.signal.aborted ? new Error("cancelled; nothing was kept") : error;
  } finally {
    process.off("SIGINT", cancel).off("SIGTERM", cancel);
    show("");
  }
}
