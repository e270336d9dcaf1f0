import fs from "node:fs";
import path from "node:path";
import { generateFirmware } from "../firmware.mjs";
import { alternating, median, repeated, timed } from "../samples.mjs";
import { reglens, using } from "../servers.mjs";

const PERIPHERALS = 20;
const EDITS = 5;
const START = { line: 0, character: 0 };

/** The folder of the .ioc file above a source, or else the source's own. */
function rootOf(file) {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder))
    if (fs.readdirSync(folder).some((name) => name.endsWith(".ioc"))) return folder;
  return path.dirname(file);
}

const mainOf = ({ firmware, scratch }) =>
  firmware ? path.resolve(firmware) : generateFirmware(path.join(scratch, "firmware"), PERIPHERALS);

function withServer({ project }, main, work) {
  return using(reglens, { root: rootOf(main), cache: project.cache }, (server) =>
    work(server, async () => {
      const { value } = await server.request("reglens/state", { value: { path: main } });
      if (!value.includes("Registers") || value.includes("budget")) throw new Error(`${main} was not followed whole`);
    }),
  );
}

const firstTime = (context, main) =>
  withServer(context, main, (server, state) =>
    timed(() => {
      server.open(main);
      return state();
    }),
  );

async function afterEdits(server, document, then) {
  return repeated(EDITS, async () => {
    await server.idle();
    return timed(() => {
      document.edit({ start: START, end: START }, "\n");
      return then();
    });
  });
}

const withinTime = (title, limit, sample) => ({
  title,
  unit: "ms",
  beside: "the limit",
  atMost: 1,
  run: async (context) => [median(await repeated(context.runs, () => sample(context, mainOf(context)))), limit],
});

export const stateFirst = withinTime("A program's state, at first", 2000, firstTime);

export const stateEdit = withinTime("A program's state, after an edit", 300, (context, main) =>
  withServer(context, main, async (server, state) => median(await afterEdits(server, server.open(main), state))),
);

function peak(context, main, text) {
  return withServer(context, main, async (server) => {
    const document = server.open(main, text);
    await afterEdits(server, document, () => document.ask("hover", START));
    await server.idle();
    return server.megabytes("VmHWM");
  });
}

export const stateMemory = {
  title: "Peak memory with a program followed",
  unit: "MB",
  beside: "the same file with no entry",
  atMost: 1.5,
  run(context) {
    const main = mainOf(context);
    const text = fs.readFileSync(main, "utf8");
    return alternating(
      context.runs,
      () => peak(context, main, text),
      () => peak(context, main, text.replace(/\bmain\s*\(/g, "other(")),
    );
  },
};

export const stateScaling = {
  title: "A program's state, for ten times the program",
  unit: "ms",
  beside: "a tenth",
  atMost: 12,
  run(context) {
    const [large, small] = [10, 1].map((times) =>
      generateFirmware(path.join(context.scratch, `firmware-${times}`), times * PERIPHERALS),
    );
    return alternating(
      context.runs,
      () => firstTime(context, large),
      () => firstTime(context, small),
    );
  },
};
