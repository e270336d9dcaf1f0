import { openProbe } from "../probe.mjs";
import { reglens, using } from "../servers.mjs";

const EDITS = 1000;
/** Twice a vendor's hundred, so that the second half opens no kind of file that the first has not. */
const FILES = 200;

/** Compares the peak after all the steps with the peak half-way. A steady leak keeps raising it; a full cache does not. */
const levelling = (title, steps, step) => ({
  title,
  unit: "MB",
  beside: "half-way",
  atMost: 1.15,
  run: ({ project }) =>
    using(reglens, project, async (server) => {
      const probe = openProbe(server, project);
      await probe.hover();
      const peaks = [];
      for (let index = 0; index < steps; index++) {
        await step({ server, probe, project }, index);
        peaks.push(server.megabytes("VmHWM"));
      }
      return [peaks.at(-1), peaks[steps / 2]];
    }),
});

export const manyEdits = levelling(`Peak memory after ${EDITS} edits`, EDITS, ({ probe }) => {
  probe.edit();
  return probe.hover();
});

export const manyFiles = levelling(`Peak memory after ${FILES} files`, FILES, async ({ server, project }, index) => {
  const others = project.sources.filter((file) => file !== project.file);
  if (others.length === 0) throw new Error("the project has only one source");
  const document = server.open(others[index % others.length]);
  await document.diagnostics();
  document.close();
});
