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

/** Whether the compiler brings this header, in which case a file of that name elsewhere is a stray copy. */
export function isToolchainHeader(name: string): boolean {
  const isCppLibrary = /^[a-z_]+$/.test(name);
  return isCppLibrary || NAMES.has(name.toLowerCase()) || /^(sys|machine|bits)\//.test(name);
}
