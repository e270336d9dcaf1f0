/** A line that was copied and not changed shows in a list that is otherwise in order: it leaves a gap beside it. */

export interface Stretch {
  readonly start: bigint;
  readonly length: bigint;
}

/**
 * For four neighbours of which the middle two are alike: the one place between the outer two that is left free, and
 * which of the middle two is listed there.
 */
export function gapBeside(
  before: Stretch,
  twin: Stretch,
  after: Stretch,
): { start: bigint; isFirst: boolean } | undefined {
  const rises = before.start < after.start;
  const [low, high] = rises ? [before, after] : [after, before];
  const start = low.start + low.length;
  if (high.start - start !== 2n * twin.length) return undefined;
  if (twin.start === start) return { start: start + twin.length, isFirst: !rises };
  return twin.start === start + twin.length ? { start, isFirst: rises } : undefined;
}
