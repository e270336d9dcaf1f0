import type { Sifted } from "../../baseline/baselines";
import { countText } from "../../wording/text";

/** What the baseline has kept out of a report. An entry that outlives its finding would let the mistake back in. */
export function baselineRemarks(files: readonly Omit<Sifted, "fresh">[]): string[] {
  const known = files.reduce((sum, each) => sum + each.known, 0);
  const gone = files.reduce((sum, each) => sum + each.gone, 0);
  return [
    known > 0 && `left out ${countText(known, "finding")} that the baseline has; --no-baseline shows all`,
    gone > 0 &&
      `no longer found: ${countText(gone, "finding")} that the baseline has; --update-baseline drops what is gone`,
  ].filter((remark) => remark !== false);
}
