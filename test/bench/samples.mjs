export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export async function repeated(count, sample) {
  const samples = [];
  while (samples.length < count) samples.push(await sample());
  return samples;
}

/** The medians of two samplers that take turns, and turns in going first, so that a change of load meets both. */
export async function alternating(runs, ours, theirs) {
  const sides = [ours, theirs].map((sample) => ({ sample, values: [] }));
  for (let run = 0; run < runs; run++) {
    for (const { sample, values } of run % 2 ? sides.toReversed() : sides) values.push(await sample());
  }
  return sides.map(({ values }) => median(values));
}
