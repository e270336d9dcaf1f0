import path from "node:path";
import type { Files } from "../files";
import { ancestors } from "../paths";
import { isKnownPart, partsInName } from "./part-names";

/** The parts that the folders' names and the READMEs above a source speak of, nearest first. They only steer a guess. */
export function hearsay(files: Files, folder: string, top: string): string[] {
  const texts = ancestors(folder, top).flatMap((above) => {
    const readmes = files.entries(above).filter(({ name }) => /^readme(\.(md|txt|rst))?$/i.test(name));
    return [path.basename(above), ...readmes.map(({ name }) => files.start(path.join(above, name)))];
  });
  return [...new Set(texts.flatMap(partsInName).filter(isKnownPart))];
}
