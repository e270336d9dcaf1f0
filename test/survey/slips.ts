// Plants slips on a tree's register accesses, one at a time, and counts how many draw a warning. See docs/accuracy.md.
import { Command } from "commander";
import { lineAround, locate, textOf } from "../../server/c/lines";
import { addProjectOptions, displayPath, openProject } from "../../server/cli/options";
import type { Access } from "../../server/registers/access/model";
import type { Analysis } from "../../server/registers/analysis";
import { check } from "../../server/rules/check";
import { Service } from "../../server/service";

const command = addProjectOptions(
  new Command().argument("<path...>").option("--each <count>", "slips of each kind", "40"),
).parse();
const project = openProject(command.opts(), command.args);
const service = new Service(project);

/** Sites are chosen by the text of the line, so a constant that RegLens cannot place counts against it. */
const CONSTANT = String.raw`[A-Z][A-Z\d]*_\w+`;
const KINDS: Record<string, (line: string, access: Access, analysis: Analysis) => string | undefined> = {
  "dropped ~": (line, { kind }) =>
    kind === "modify" ? line.replace(new RegExp(String.raw`(&=?\s*\(?)~(?=[(\s]*${CONSTANT})`), "$1") : undefined,
  "added ~": (line) => line.replace(new RegExp(String.raw`(\|=\s*|SET_BIT\(.*,\s*)(?=[(\s]*${CONSTANT})`), "$1~"),
  "! for ~": (line, { kind }) => (kind === "modify" ? line.replace(/(&=?\s*\(?)~/, "$1!") : undefined),
  "&& for &": (line, { kind }) =>
    kind === "read"
      ? line.replace(new RegExp(String.raw`((?:->|\.)\w+\)?|\b${CONSTANT}(?:\(\w*\))?) &(?= ${CONSTANT})`), "$1 &&")
      : undefined,
  "_Pos for _Msk": (line, _, { unit }) => {
    const positionOf = (name: string) =>
      ["_Pos", "_LSB", "_SHIFT"]
        .map((suffix) => name.replace(/_(Msk|BITS|MASK)$/, "") + suffix)
        .find((each) => unit.macros.get(each));
    const mask = [...line.matchAll(new RegExp(String.raw`\b${CONSTANT}\b(?!\s*(?:<<|\())`, "g"))].find(([name]) =>
      positionOf(name),
    );
    return mask && line.slice(0, mask.index) + positionOf(mask[0]) + line.slice(mask.index + mask[0].length);
  },
  "neighbouring register": (line, { place }) => {
    if (
      place.kind !== "member" ||
      place.token.origin ||
      !line.toUpperCase().includes(`_${place.token.text.toUpperCase()}_`)
    )
      return undefined;
    const members = place.record!.layout.members.filter(
      ({ name, type }) => name && type.kind === "integer" && type.volatile,
    );
    const at = members.indexOf(place.path.at(-1)!);
    const neighbour = at < 0 ? undefined : (members[at + 1] ?? members[at - 1])?.name?.text;
    return neighbour && line.replace(new RegExp(String.raw`(->|\.)${place.token.text}\b`, "g"), `$1${neighbour}`);
  },
};

const sites = new Map(
  Object.keys(KINDS).map((kind) => [kind, [] as { path: string; start: number; end: number; line: string }[]]),
);
for await (const analysis of service.analyseAll(project.sources(command.args), console.error)) {
  const taken = new Set(
    check(analysis).flatMap(({ range, severity }) =>
      severity === "info" ? [] : lineAround(range.source, range.start).start,
    ),
  );
  for (const access of analysis.accesses()) {
    const range = lineAround(analysis.source, access.range.start);
    if (access.via === "copy" || taken.has(range.start)) continue;
    taken.add(range.start);
    for (const [kind, plant] of Object.entries(KINDS)) {
      const line = plant(textOf(range), access, analysis);
      if (line && line !== textOf(range))
        sites.get(kind)!.push({ path: analysis.source.path, start: range.start, end: range.end, line });
    }
  }
}

let [planted, caught] = [0, 0];
for (const [kind, all] of sites) {
  const count = Math.min(all.length, Number(command.opts().each));
  let found = 0;
  for (let i = 0; i < count; i++) {
    const { path, start, end, line } = all[Math.floor(((i + 0.5) * all.length) / count)]!;
    const { text } = project.read(path);
    const analysis = await service.analyseText(path, text.slice(0, start) + line + text.slice(end));
    const section = analysis.sectionAt(start + line.length - 1);
    const only = Object.assign(Object.create(analysis), { sections: () => (section ? [section] : []) });
    const warned = check(only).some(
      ({ range, severity }) => severity !== "info" && range.end >= start && range.start <= start + line.length,
    );
    if (warned) found++;
    else console.log(`  missed ${displayPath(path)}:${locate(analysis.source, start).line} ${line.trim()}`);
  }
  console.log(`${kind}: ${found} of ${count}`);
  [planted, caught] = [planted + count, caught + found];
}
console.log(`${caught} of ${planted} drew a warning`);
