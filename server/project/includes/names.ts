import { memoize } from "../../../base/memoize";
import type { Source } from "../../c/source";

/** The names in capitals outside comments, as those of registers and their fields are. */
export const capitalNames = memoize(
  ({ text }: Source): ReadonlySet<string> =>
    new Set(text.replace(/\/\*[^]*?(\*\/|$)|\/\/.*/g, " ").match(/\b[A-Z][A-Z\d_]{2,}(bits)?\b/g)),
);
