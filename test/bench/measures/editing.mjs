import { openProbe } from "../probe.mjs";
import { alternating, median, repeated, timed } from "../samples.mjs";
import { clangd, reglens, using } from "../servers.mjs";

const EDITS = 5;
const WARM_HOVERS = 50;

const besideClangd = (title, unit, atMost, aim, sample) => ({
  title,
  unit,
  atMost,
  aim,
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

export const launch = besideClangd("Launch to first hover", "ms", 1, 0.5, (start, project) => {
  const began = performance.now();
  return using(start, project, async (server) => {
    await openProbe(server, project).hover();
    return performance.now() - began;
  });
});

export const edit = besideClangd(
  "Edit to next hover",
  "ms",
  1,
  0.25,
  afterEdits((probe) => probe.hover()),
);

export const completion = besideClangd(
  "Completion, after an edit",
  "ms",
  1,
  0.5,
  afterEdits((probe) => probe.complete()),
);

export const hover = besideClangd(
  "Warm hover",
  "ms",
  2,
  1,
  settled(async (probe) => median(await repeated(WARM_HOVERS, () => timed(probe.hover)))),
);

export const memory = besideClangd(
  "Peak memory with one file open",
  "MB",
  1.5,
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

/** A clangd that misses a header gives up early, and would be timed on less work. */
export async function clangdErrors(project) {
  const diagnostics = await using(clangd, project, (server) => openProbe(server, project).diagnostics());
  return diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message);
}
