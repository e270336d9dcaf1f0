import { type Context, saidBy } from "../context";
import { coreHeaderFolders } from "../devices/packs";
import { AVR } from "../devices/vendors";
import type { Files } from "../files";
import type { Unlisted } from "../includes/survey";
import { ARDUINO, boardNamed, boardWith } from "./arduino";
import { installedWith } from "./installed";
import { type Toolchain, TOOLCHAINS, toolchainWith } from "./table";

/** What the installed tools add to a source's build. */
export interface Equipment {
  readonly toolchain?: Toolchain;
  /** The part that it is for; empty if none is known. */
  readonly part: string;
  readonly isGuess?: boolean;
  /** The file that names the board, if that is what tells the part. */
  readonly origin?: string;
  readonly folders: readonly string[];
  readonly defines: readonly { readonly define: string; readonly origin: string }[];
}

/** A compiler counts if the part is one of its own. Any toolchain does if the source asks for one of its headers. */
export function equip(files: Files, context: Context, known: string, unlisted: readonly Unlisted[]): Equipment {
  const said = saidBy(context);
  const needsCore = unlisted.some(({ name, file }) => name.toLowerCase() === "arduino.h" && file === undefined);
  const { board: boardName, file: origin } = said.find(({ board }) => board) ?? {};
  const named = needsCore && boardName !== undefined && !context.device ? boardNamed(files, boardName) : undefined;
  const part = named?.part ?? known;
  // The Uno is the IDE's own default, and its core serves for any AVR.
  const isAnyBoard = needsCore && !part && boardName === undefined;
  const own = named ?? (needsCore && part ? boardWith(files, part) : undefined);
  const board = own ?? (isAnyBoard || (needsCore && AVR.part.test(part)) ? boardWith(files, "ATMEGA328P") : undefined);

  // A file that was found by name may be another port's shim, unless its name is as plain as `pic.h`.
  const asked = unlisted
    .filter(({ name, file, angled }) => file === undefined || (angled && /[/\d]/.test(name)))
    .map(({ name }) => name);
  const toolchain =
    TOOLCHAINS.find(({ parts, defines }) => defines && parts.test(part)) ??
    [...asked, ...(isAnyBoard ? ["avr/io.h"] : [])].flatMap((name) => toolchainWith(name, part) ?? [])[0];
  const versions = said.flatMap((each) => each.versions);
  const folders = (toolchain?.folders(part) ?? []).flatMap(
    ([holding, patterns]) =>
      files.memos.get(`installed ${holding} ${versions.join()} ${patterns.join()}`, () =>
        installedWith(files, holding, patterns, versions),
      ) ?? [],
  );
  const lacksCmsis = unlisted.some(({ name, file }) => file === undefined && /^core_(cm|sc|armv)/.test(name));
  return {
    toolchain,
    part,
    origin: named && origin,
    folders: [...new Set([...(board?.folders ?? []), ...folders, ...(lacksCmsis ? coreHeaderFolders(files) : [])])],
    defines: [
      ...(toolchain?.defines?.(part) ?? []).map((define) => ({ define, origin: "the compiler" })),
      ...(board?.defines ?? []).map((define) => ({ define, origin: ARDUINO.name })),
    ],
  };
}
