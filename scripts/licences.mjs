import fs from "node:fs";
import path from "node:path";

/** The licence of every npm package that one of these files belongs to, as one text. */
export function thirdPartyLicences(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const file = fs.readdirSync(folder).find((each) => /^(licen[cs]e|copying)/i.test(each));
    if (!file && !license) throw new Error(`${name} is bundled, but states no licence.`);
    const text = file ? fs.readFileSync(path.join(folder, file), "utf8").trim() : "The package has no licence file.";
    return `${name} ${version} (${license})\n\n${text}`;
  });
  const parts = ["RegLens includes the following software.", ...[...new Set(notices)].sort()];
  return `${parts.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
