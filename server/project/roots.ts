import { isBuildFile } from "./builds/readers";
import { readEntries } from "./disk";
import { ancestors, isTooWide } from "./paths";

const TOP_OF_CHECKOUT = /^(\.git|\.hg|\.svn)$/;
const TOP_OF_PROJECT = /^(\.gitignore|\.vscode|reglens\.json|licen[cs]e(\.\w+)?|.*\.(ioc|svd))$/i;

const foldersAround = (folder: string): string[] => ancestors(folder).filter((each) => !isTooWide(each));

function holds(folder: string, test: (name: string) => boolean): boolean {
  return readEntries(folder).some(({ name }) => test(name));
}

const marksProject = (name: string): boolean =>
  TOP_OF_CHECKOUT.test(name) || TOP_OF_PROJECT.test(name) || isBuildFile(name);

/** The project that a command works on when it runs in this folder. */
export function rootOfWorkingFolder(folder: string): string {
  return foldersAround(folder).find((each) => holds(each, marksProject)) ?? folder;
}

/** The project of a folder that lies outside the workspace: its checkout, or the widest folder that looks like one. */
export function rootOfStray(folder: string): string | undefined {
  const around = foldersAround(folder);
  const checkout = around.find((each) => holds(each, (name) => TOP_OF_CHECKOUT.test(name)));
  return checkout ?? around.findLast((each) => holds(each, marksProject));
}
