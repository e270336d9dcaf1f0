/** Milliseconds on a steady clock. `performance.now()` would load a module of Node's on the way to the first answer. */
export function now(): number {
  return process.uptime() * 1000;
}
