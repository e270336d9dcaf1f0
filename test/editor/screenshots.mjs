// npm run screenshots -- [SCENE...] [--output FOLDER] [--theme light|dark]
import path from "node:path";
import { parseArgs } from "node:util";
import { discover, OPTIONS, runAll } from "./harness/runner.mjs";

const THEMES = { light: "Default Light Modern", dark: "Default Dark Modern" };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...OPTIONS,
    output: { type: "string", default: "docs/images" },
    theme: { type: "string", multiple: true, default: Object.keys(THEMES) },
  },
});

function job({ name, file }, theme) {
  if (!(theme in THEMES)) throw new Error(`There is no theme "${theme}". Choose light or dark.`);
  const picture = path.resolve(values.output, `${name}-${theme}.png`);
  return {
    name: `${name}, ${theme}`,
    file,
    scale: 2,
    settings: { "workbench.colorTheme": THEMES[theme] },
    entry: `import { scene } from ${JSON.stringify(file)};
      import { photograph } from "./scene";
      photograph(scene, ${JSON.stringify(picture)});`,
  };
}

const scenes = discover(path.join(import.meta.dirname, "scenes"), positionals);
await runAll(
  scenes.flatMap((scene) => values.theme.map((theme) => job(scene, theme))),
  values,
);
