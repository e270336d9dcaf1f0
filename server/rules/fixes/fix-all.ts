import type { Edit, Finding } from "../rule";

/** The edits of the fixes that are beyond doubt. Of two that touch, the later waits for the next round. */
export function certainEdits(findings: readonly Finding[]): { edits: Edit[]; fixed: number } {
  const edits: Edit[] = [];
  let fixed = 0;
  for (const { fixes } of findings) {
    const own = fixes.find(({ certain }) => certain)?.edits;
    if (!own || own.some((edit) => edits.some((other) => edit.start <= other.end && other.start <= edit.end))) continue;
    edits.push(...own);
    fixed++;
  }
  return { edits: edits.sort((a, b) => a.start - b.start), fixed };
}
