import { asArray, asObject, asStrings, parseJson } from "../../json";
import type { Network } from "../network/network";

export function rawAddress(repository: string, file: string): string {
  return `https://raw.githubusercontent.com/${repository}/main/${file.split("/").map(encodeURIComponent).join("/")}`;
}

/** The paths of a repository's files. */
export async function filesOf(repository: string, network: Network): Promise<string[]> {
  const text = await network.text(`https://api.github.com/repos/${repository}/git/trees/main?recursive=1`);
  return asArray(asObject(parseJson(text ?? "{}")).tree).flatMap((entry) => asStrings(asObject(entry).path));
}
