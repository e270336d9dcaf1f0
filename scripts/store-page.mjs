/**
 * The README as a marketplace shows it. Its reader has no clone, so what stands between `<!-- clone -->` and
 * `<!-- /clone -->` is left out. Pictures and pages can be reached from there only through a public repository.
 */
export function storePage(readme, hasRepository) {
  const page = readme.replace(/<!-- clone -->[^]*?<!-- \/clone -->\s*/g, "");
  if (hasRepository) return page;
  return page
    .replace(/<picture>[^]*?<\/picture>\s*/g, "")
    .replace(/^## Manual$/m, "$&\n\nThese pages are in the folder of the installed extension.")
    .replace(/\[([^\]]*)\]\((docs\/[^)#]*)[^)]*\)/g, "$1 (`$2`)")
    .replace(/\[([^\]]*)\]\((?!https:|#)[^)]*\)/g, "$1");
}
