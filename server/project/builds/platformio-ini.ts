import { UNKNOWN } from "./command-line";

export type Sections = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** Far more options than one value is ever put together from; it ends cycles of `extends` and `${…}`. */
const MOST_LOOKUPS = 200;

/** `${section.option}`, or the project's folder. */
const REFERENCE = /\$\{([^.{}]+)\.([^{}]+)\}|\$\{?PROJECT_DIR\}?/g;

export const listOf = (value = ""): string[] => value.split(/[\s,]+/).filter(Boolean);

export function parseIni(text: string): Sections {
  const sections = new Map<string, Map<string, string>>();
  let section = new Map<string, string>();
  let key = "";
  for (const written of text.split(/[\r\n]+/)) {
    const line = written.replace(/^\s*[;#].*|\s;.*/, "");
    const [, header] = /^\[(.*)\]/.exec(line) ?? [];
    const [, name, value = ""] = /^([\w.-]+)\s*[=:](.*)/.exec(line) ?? [];
    if (header !== undefined) sections.set(header.trim(), (section = new Map()));
    else if (name !== undefined) section.set((key = name), value.trim());
    else if (line.trim()) section.set(key, (section.get(key) ? `${section.get(key)} ` : "") + line.trim());
  }
  return sections;
}

/** With what the section inherits, and with references to other options replaced. */
export function optionOf(sections: Sections, start: string, wanted: string): string | undefined {
  let lookups = 0;
  const written = (name: string, key: string): string | undefined => {
    if (++lookups > MOST_LOOKUPS) return undefined;
    const section = sections.get(name);
    const parents = [...listOf(section?.get("extends")).reverse(), ...(name.startsWith("env:") ? ["env"] : [])];
    return parents.reduce((found, parent) => found ?? written(parent, key), section?.get(key));
  };
  const valueOf = (_: string, section?: string, option = ""): string => {
    if (section === undefined) return ".";
    if (section === "sysenv") return process.env[option] ?? UNKNOWN;
    return expanded(section === "this" ? start : section, option) ?? UNKNOWN;
  };
  const expanded = (name: string, key: string): string | undefined => written(name, key)?.replace(REFERENCE, valueOf);
  return expanded(start, wanted);
}
