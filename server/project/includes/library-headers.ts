import path from "node:path";
import type { Files } from "../files";

const C_LIBRARY = `
  alloca assert complex ctype dirent endian errno fcntl features fenv float inttypes iso646 limits locale malloc math
  memory newlib pthread reent sched setjmp signal stdalign stdarg stdatomic stdbit stdbool stdckdint stddef stdint
  stdio stdlib stdnoreturn string strings tgmath threads time uchar unistd wchar wctype`;
const COMPILER = "arm_acle arm_cmse arm_compat arm_fp16 arm_mve arm_neon intrinsics rt_misc rt_sys";

const NAMES = new Set(
  `${C_LIBRARY} ${COMPILER}`
    .trim()
    .split(/\s+/)
    .map((name) => `${name}.h`),
);

/** Whether the C or C++ library, or any compiler, has a header of this name. */
export function isLibraryHeader(name: string): boolean {
  const isCppLibrary = /^[a-z_]+$/.test(name);
  return isCppLibrary || NAMES.has(name.toLowerCase()) || /^(sys|machine|bits)\//.test(name);
}

/** Nobody gives these names to a header of their own. */
const ONLY_THE_LIBRARY = /^(std|inttypes|arm_)\w*\.h$/i;
/** A folder with this many of the library's names is a library. */
const LEAST_IN_LIBRARY = 4;

/** Whether a file with one of the library's names is a copy of the library's header, and not the project's own. */
export function isLibraryCopy(files: Files, file: string): boolean {
  const beside = files.entries(path.dirname(file)).filter(({ name }) => NAMES.has(name));
  return ONLY_THE_LIBRARY.test(path.basename(file)) || beside.length >= LEAST_IN_LIBRARY;
}
