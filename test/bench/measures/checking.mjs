import { spawnSync } from "node:child_process";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { generateProject, VENDOR_SIZE } from "../generate.mjs";
import { openProbe } from "../probe.mjs";
import { alternating, median, timed } from "../samples.mjs";
import { clangd, CLI, reglens, using } from "../servers.mjs";

const FEW_SOURCES = 10;
const BETWEEN_HOVERS_MS = 50;
/** What a user still takes for an answer at once. */
const AT_ONCE_MS = 100;

function runCheck(root, ...flags) {
  const words = [CLI, "check", ".", "--format", "json", ...flags];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: root, maxBuffer: Infinity });
  if (status > 1 || !String(stdout).startsWith("[")) throw new Error(`reglens check failed: ${stderr}`.trim());
}

const openEach = (project) =>
  using(clangd, project, async (server) => {
    for (const file of project.sources) {
      const document = server.open(file);
      await document.diagnostics();
      document.close();
    }
  });

export const check = {
  title: "`reglens check` of the whole tree",
  unit: "ms",
  beside: "clangd, file by file",
  atMost: 0.3,
  run: ({ project, longRuns }) =>
    alternating(
      longRuns,
      () => timed(() => runCheck(project.root, "--svd", project.svd)),
      () => timed(() => openEach(project)),
    ),
};

export const sourceScaling = {
  title: "`reglens check` of ten times the sources",
  unit: "ms",
  beside: "one time",
  atMost: 12,
  run({ longRuns, scratch }) {
    const checking = (sources) => {
      const root = generateProject(path.join(scratch, `sources-${sources}`), { ...VENDOR_SIZE, sources });
      return () => timed(() => runCheck(root));
    };
    return alternating(longRuns, checking(FEW_SOURCES * 10), checking(FEW_SOURCES));
  },
};

const hoversDuringCheck = (project) =>
  using(reglens, project, async (server) => {
    const probe = openProbe(server, project);
    await probe.hover();
    await server.idle();
    const samples = [];
    const checked = server.request("workspace/executeCommand", { command: "reglens.checkWorkspace" }).then(() => true);
    while (!(await Promise.race([checked, sleep(BETWEEN_HOVERS_MS, false)]))) samples.push(await timed(probe.hover));
    if (samples.length === 0) throw new Error("the workspace check ended before the first hover");
    return samples;
  });

export const busyHover = {
  title: "Hover during a workspace check",
  unit: "ms",
  beside: "at once",
  atMost: 1,
  async run({ project }) {
    const samples = await hoversDuringCheck(project);
    return [
      median(samples),
      AT_ONCE_MS,
      `${samples.length} hovers; the slowest took ${Math.max(...samples).toFixed()} ms`,
    ];
  },
};
