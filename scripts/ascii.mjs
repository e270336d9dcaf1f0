import fs from "node:fs";

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/**
 * An esbuild plugin. esbuild escapes other characters than ASCII everywhere but in regular expressions and comments,
 * and for one of them Node would hold and parse the whole bundle at two bytes a character.
 */
export const ascii = {
  name: "ascii",
  setup({ onEnd, initialOptions: { outfile } }) {
    onEnd(({ errors }) => {
      if (errors.length === 0)
        fs.writeFileSync(outfile, fs.readFileSync(outfile, "utf8").replace(/[^\0-\x7f]/g, escaped));
    });
  },
};
