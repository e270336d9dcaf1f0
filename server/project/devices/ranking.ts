/** The items with the highest score, if that is above 0. */
export function best<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scores = items.map(score);
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  return items.filter((_, index) => highest > 0 && scores[index] === highest);
}

/** Each score picks the best among those that the scores before it left. Empty if no item scores at all. */
export function narrow<T>(items: readonly T[], scores: readonly ((item: T) => number)[]): T[] {
  let left: T[] = [];
  for (const score of scores) {
    const better = best(left.length > 0 ? left : items, score);
    if (better.length > 0) left = better;
  }
  return left;
}
