import { FrontEnd } from "../../../server/c/front-end";
import type { BuildFlags, Language, Source } from "../../../server/c/source";
import { loadGrammar } from "../../../server/c/syntax/grammar";
import { readWasm } from "../../../server/project/bundled";

await loadGrammar("c", readWasm);
await loadGrammar("cpp", readWasm);

export interface Options {
  headers?: Record<string, string>;
  defines?: string[];
  language?: Language;
  isChipGuessed?: boolean;
}

export function flagsFor({ headers = {}, defines = [], isChipGuessed }: Options): BuildFlags {
  const sources = new Map(
    Object.entries(headers).map(([name, text]): [string, Source] => [name, { path: `/${name}`, text }]),
  );
  return { defines, forcedIncludes: [], isChipGuessed, findInclude: ({ name }) => sources.get(name) };
}

export function unitOf(text: string, options: Options = {}) {
  return new FrontEnd().read({ path: "/main.c", text }, flagsFor(options), options.language ?? "c");
}
