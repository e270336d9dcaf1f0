// Once a flag is set, Node has to compile its own modules afresh. These two bring those that the program needs.
import "node:child_process";
import "node:timers/promises";
import v8 from "node:v8";

function setFlags(...flags: string[]): void {
  for (const flag of flags) v8.setFlagsFromString(flag);
}

/** Sets the JavaScript engine up for a server, which has to answer at once and then lives for days. */
export function tuneForServing(): void {
  // Optimising the grammars' huge functions takes longer than all the parsing of a day's editing.
  setFlags("--no-wasm-dynamic-tiering", "--no-wasm-tier-up");
  // Node 20's engine would optimise much that runs only while the first file is read. Later ones lack the flag.
  if (process.versions.v8.startsWith("11.3.")) setFlags("--interrupt-budget=1000000");
  // Each fresh page costs more than collecting a small young generation again.
  setFlags("--semi-space-growth-factor=1");
  // By itself the engine lets garbage grow to several times the live heap, which a server then holds all day.
  setFlags("--heap-growing-percent=30");
}

/** Sets the engine up for going through a whole tree once. */
export function tuneForBatch(): void {
  // The optimiser would spend a third of the run on functions with all their callees copied in, and win little of it back.
  setFlags("--no-turbo-inlining");
}
