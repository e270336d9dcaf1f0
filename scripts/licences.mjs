import fs from "node:fs";
import path from "node:path";

/** The licence of every npm package that one of these files belongs to, as one text. */
export function thirdPartyLicences(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = new Set([...folders].map(noticeOf));
  const parts = ["RegLens includes the following software.", ...[...notices].sort()];
  return `${parts.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const heading = `${name} ${version} (${license})`;
  const file = fs.readdirSync(folder).find((each) => /^(licen[cs]e|copying)/i.test(each));
  if (file) return `${heading}\n\n${fs.readFileSync(path.join(folder, file), "utf8").trim()}`;
  if (!license) throw new Error(`${name} is bundled, but states no licence.`);
  const credit = author ? `By ${author.name ?? author}. ` : "";
  return `${heading}\n\n${credit}The package names its licence, but has no file of it.`;
}
