import type { DeviceInfo } from "../../protocol/devices";

export interface Launch {
  readonly folder?: string;
  readonly configuration: Readonly<Record<string, unknown>>;
}

const SVD_KEYS = ["svdFile", "svdPath", "definitionPath"];

/**
 * Whether a session runs on this device, so that one chip's values never appear under another's names. Where the launch
 * configuration names one of the SVDs, that decides; else its workspace folder does.
 */
export function isDebugged(id: string, devices: readonly DeviceInfo[], { folder, configuration }: Launch): boolean {
  // probe-rs has a list of cores, each with an SVD of its own.
  const named = [configuration, configuration.coreConfigs]
    .flat()
    .flatMap((part) => SVD_KEYS.map((key): unknown => Object(part)[key]))
    .filter((value) => typeof value === "string");
  const byName = devices.filter(({ file }) => file && named.some((each) => baseName(each) === baseName(file)));
  const byFolder = devices.filter(({ folders }) => folder !== undefined && folders.includes(folder));
  const debugged = [byName, byFolder].find((each) => each.length > 0);
  return id === "" || !debugged || debugged.some((device) => device.id === id);
}

function baseName(file: string): string {
  return file.replace(/^.*[\\/]/, "").toLowerCase();
}
