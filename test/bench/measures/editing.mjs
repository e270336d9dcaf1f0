import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { openProbe } from "../probe.mjs";
import { alternating, median, repeated, timed } from "../samples.mjs";
import { clangd, reglens, using } from "../servers.mjs";

const EDITS = 5;
const WARM_HOVERS = 50;
const UNNOTICED_MS = 3;
const CACHE_PATIENCE_MS = 15_000;

const besideClangd = (title, unit, atMost, sample) => ({
  title,
  unit,
  atMost,
  beside: "clangd",
  run: ({ project, runs }) =>
    alternating(
      runs,
      () => sample(reglens, project),
      () => sample(clangd, project),
    ),
});

/** A sample from a new server that has opened the file, answered a hover and come to rest. */
const settled = (work) => (launch, project) =>
  using(launch, project, async (server) => {
    const probe = openProbe(server, project);
    await probe.hover();
    await server.idle();
    return work(probe, server);
  });

const afterEdits = (ask) =>
  settled(async (probe, server) => {
    const samples = await repeated(EDITS, async () => {
      await server.idle();
      return timed(() => {
        probe.edit();
        return ask(probe);
      });
    });
    return median(samples);
  });

function launchTime(start, project) {
  const began = performance.now();
  return using(start, project, async (server) => {
    await openProbe(server, project).hover();
    return performance.now() - began;
  });
}

export const firstLaunch = besideClangd("Launch to first hover, with an empty cache", "ms", 1.25, (start, project) =>
  launchTime(start, { ...project, cache: fs.mkdtempSync(`${project.cache}-empty-`) }),
);

export const launch = besideClangd("Launch to first hover, with the cache", "ms", 0.9, launchTime);

export const edit = besideClangd(
  "Edit to next hover",
  "ms",
  0.7,
  afterEdits((probe) => probe.hover()),
);

export const completion = besideClangd(
  "Completion, after an edit",
  "ms",
  0.7,
  afterEdits((probe) => probe.complete()),
);

const warmHover = settled(async (probe) => median(await repeated(WARM_HOVERS, () => timed(probe.hover))));

export const hover = {
  title: "Warm hover",
  unit: "ms",
  beside: "unnoticed",
  atMost: 1,
  run: async ({ project, runs }) => [median(await repeated(runs, () => warmHover(reglens, project))), UNNOTICED_MS],
};

export const memory = besideClangd(
  "Peak memory with one file open",
  "MB",
  1,
  settled(async (probe, server) => {
    await repeated(EDITS, async () => {
      probe.edit();
      await probe.hover();
      await server.idle();
    });
    return server.megabytes("VmHWM");
  }),
);

/** Leaves the cache as a first use of RegLens does. */
export const fillCache = (project) =>
  using(reglens, project, async (server) => {
    await openProbe(server, project).hover();
    const isFilled = () =>
      fs.existsSync(project.cache) &&
      fs.readdirSync(project.cache, { recursive: true }).some((file) => file.endsWith(".bin"));
    for (const began = performance.now(); !isFilled(); await sleep(100))
      if (performance.now() - began > CACHE_PATIENCE_MS) throw new Error(`RegLens kept nothing in ${project.cache}`);
  });

/** A clangd that misses a header gives up early, and would be timed on less work. */
export async function clangdErrors(project) {
  const diagnostics = await using(clangd, project, (server) => openProbe(server, project).diagnostics());
  return diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message);
}
