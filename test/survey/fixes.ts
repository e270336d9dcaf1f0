// Which of a repository's fix commits mend something that RegLens warns of. See docs/accuracy.md.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Command } from "commander";
import { addProjectOptions } from "../../server/cli/options";
import { Checkout } from "./fixes/checkout";
import { tryFix, VERDICTS, type Fix, type Trial } from "./fixes/trial";

const addFixOptions = (command: Command): Command =>
  addProjectOptions(command).option(
    "--overlay <folder>",
    "files to copy over each commit's; relative to the working folder",
  );

const command = addFixOptions(new Command("npm run survey -- fixes"))
  .description("Checks the code before and after each commit. Relative paths in flags are within the repository.")
  .argument("<repository>", "a git repository, which may be bare and is only read")
  .argument("[commit...]")
  .option("--list <file>", "a commit to a line, each with any paths to check and flags of its own; # starts a comment")
  .parse();
const [repository, ...commits] = command.args;
const { list, ...common } = command.opts();

function fixOf(line: string): Fix {
  const own = addFixOptions(new Command(list).argument("<commit>").argument("[path...]"));
  const { args } = own.parse(line.trim().split(/\s+/), { from: "user" });
  const both = (key: string) => (own.opts()[key] || common[key]) && [own.opts()[key] ?? [], common[key] ?? []].flat();
  return {
    ...common,
    ...own.opts(),
    include: both("include"),
    define: both("define"),
    commit: args[0]!,
    paths: args.slice(1),
  };
}

const listed = list
  ? fs
      .readFileSync(list, "utf8")
      .replace(/(^|\s)#.*/g, "$1")
      .split("\n")
  : [];
const fixes = [...commits, ...listed].filter((line) => line.trim() !== "").map(fixOf);
if (fixes.length === 0) command.error("Name some commits, or give --list.");

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "reglens-fixes-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
const checkout = new Checkout(path.resolve(repository!), scratch);
const verdicts: Trial["verdict"][] = [];
for (const fix of fixes) {
  const trial = await tryFix(checkout, fix).catch((error): Trial => ({
    verdict: "not run",
    remarks: [String(error.stderr ?? error.message).trim()],
  }));
  verdicts.push(trial.verdict);
  console.log(
    [`${trial.verdict.padEnd(12)}  ${fix.commit}  ${trial.subject ?? ""}`.trim(), ...trial.remarks].join("\n    "),
  );
}
const counts = VERDICTS.map((verdict) => `${verdicts.filter((each) => each === verdict).length} ${verdict}`);
console.log(`\nOf ${fixes.length}: ${counts.join(", ")}.`);
if (verdicts.includes("not run")) process.exitCode = 2;
