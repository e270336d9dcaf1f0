import { createHash } from "node:crypto";
import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import vm from "node:vm";
import { cacheFolder } from "../project/cache-folder";
import { writeAtomically } from "../project/write";

/** A function is compiled at its first call, so the cache is taken after the first answers, and again after more use. */
const SAVE_AFTER_MS = [1000, 10_000, 300_000];
/** How much larger the compiled code has to be than what is kept, to be worth a write. */
const GROWTH = 1.2;
/** There is one entry for each installation and engine, and an update brings another of either. */
const ENTRIES_KEPT = 4;
const DIGEST_BYTES = 32;

function digestOf(...parts: readonly (string | Buffer)[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest();
}

function entryOf(bundle: string): string {
  const name = digestOf(bundle, process.execPath, process.version).toString("hex", 0, 8);
  return path.join(cacheFolder(), "code", `${name}.bin`);
}

/** The engine compares only the source's length, and would run damaged code. So an entry starts with a digest of both. */
function readCode(bundle: string, source: Buffer): Buffer | undefined {
  const entry = entryOf(bundle);
  const stats = fs.statSync(entry);
  // Under sudo the folder may be another user's, whose code must not run with these rights.
  if (!stats.isFile() || stats.uid !== (process.getuid?.() ?? stats.uid)) return undefined;
  const bytes = fs.readFileSync(entry);
  const code = bytes.subarray(DIGEST_BYTES);
  return digestOf(source, code).equals(bytes.subarray(0, DIGEST_BYTES)) ? code : undefined;
}

function writeCode(bundle: string, source: Buffer, code: Buffer): void {
  const entry = entryOf(bundle);
  const folder = path.dirname(entry);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeAtomically(entry, Buffer.concat([digestOf(source, code), code]));
  const files = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const newestFirst = files.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
  for (const file of newestFirst.slice(ENTRIES_KEPT)) fs.rmSync(file);
}

/** Whatever goes wrong with the cache costs only time. */
function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/**
 * Like `require`, but keeps what the engine has compiled of the bundle in the user's cache folder.
 * The engine takes back only what it compiled under the same flags, so none may be set after this.
 */
export function requireCached(bundle: string): unknown {
  const source = fs.readFileSync(bundle);
  const cachedData = ifPossible(() => readCode(bundle, source));
  const script = new vm.Script(Module.wrap(source.toString()), { filename: bundle, cachedData });

  let keptBytes = cachedData && !script.cachedDataRejected ? cachedData.length : 0;
  const save = (): void => {
    const code = script.createCachedData();
    if (code.length <= keptBytes * GROWTH) return;
    keptBytes = code.length;
    writeCode(bundle, source, code);
  };
  for (const delay of SAVE_AFTER_MS) setTimeout(() => ifPossible(save), delay).unref();
  process.on("exit", () => keptBytes === 0 && ifPossible(save));

  const module = { exports: {} };
  script.runInThisContext()(module.exports, Module.createRequire(bundle), module, bundle, path.dirname(bundle));
  return module.exports;
}
