// What share of a tree's register accesses resolve. See docs/accuracy.md.
import { Command } from "commander";
import { locate } from "../../server/c/lines";
import { writtenRangeOf } from "../../server/c/preprocess/origin";
import { isDead, walk, type Value } from "../../server/c/semantics/value";
import { addProjectOptions, displayPath, openProject } from "../../server/cli/options";
import { isAccessed } from "../../server/registers/access/accesses";
import { pointerOf, routeOf } from "../../server/registers/resolve/route";
import { Service } from "../../server/service";

const command = addProjectOptions(new Command().argument("<path...>").option("--list")).parse();
const project = openProject(command.opts(), command.args);
const service = new Service(project);
const counts: Record<string, number> = {};
const rest = new Map<string, string[]>();

/** Anything reached through a pointer that is volatile, or whose type was lost, may be a register. */
function suspicion(value: Value): string | undefined {
  if (!["member", "deref", "index"].includes(value.kind) || !isAccessed(value) || isDead(value)) return undefined;
  const { root, record } = routeOf(value);
  if (value.kind === "member" && value.type.kind === "unknown") return `untyped: ${value.token.text}`;
  if (!value.type.volatile || !pointerOf(root)) return undefined;
  return record ? `member of ${record.names[0]}` : "through a plain pointer";
}

for await (const analysis of service.analyseAll(project.sources(command.args), console.error)) {
  const count = (what: string) => (counts[what] = (counts[what] ?? 0) + 1);
  for (const { via } of analysis.accesses()) if (via === "call") count("accessor calls");
  for (const root of analysis.sections().flatMap((section) => section.roots())) {
    walk(root, (value) => {
      const target = isAccessed(value) && !isDead(value) ? analysis.origins.targetOf(value) : undefined;
      const kind = target ? undefined : suspicion(value);
      if (target && !target.copy) {
        const { svd, fields } = target.register;
        count(
          svd.length > 0
            ? "resolved, in the SVD"
            : fields.length > 0
              ? "resolved, with the header's fields"
              : "resolved, with no fields",
        );
        if (svd.length + fields.length === 0 && command.opts().list)
          rest.set(`no fields: ${target.register.family}`, [
            ...(rest.get(`no fields: ${target.register.family}`) ?? []),
            "",
          ]);
      } else if (kind) {
        const { source, start } = writtenRangeOf(value);
        rest.set(kind, [...(rest.get(kind) ?? []), `${displayPath(source.path)}:${locate(source, start).line}`]);
      }
      return true;
    });
  }
}

console.log(counts);
for (const [kind, places] of [...rest].sort(([, a], [, b]) => b.length - a.length)) {
  console.log(
    String(places.length).padStart(6),
    kind,
    command.opts().list && !kind.startsWith("member") ? places.join(" ") : places[0],
  );
}
