import library from "./library.json";

const VENDOR = new RegExp(library.vendorPaths, "i");

/** A chip maker's driver, in which a finding is of no use to the one who calls it. */
export function isVendors({ path }: { readonly path: string }): boolean {
  return VENDOR.test(path.replaceAll("\\", "/"));
}
