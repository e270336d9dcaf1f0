import path from "node:path";
import { saidBy } from "../context";
import { isKnownPart, partsInName } from "../devices/part-names";
import type { Files } from "../files";
import { ancestors } from "../paths";
import type { Plan } from "../plan";
import { ARDUINO } from "../toolchains/arduino";
import { toolchainWith } from "../toolchains/table";

const BY_HAND = 'add its folder under "include" in reglens.json, or pass -I';

/** How each tool gets the headers that a project does not carry, by the name of its file. */
const TOOLS: readonly (readonly [file: RegExp, advice: string])[] = [
  [/^platformio\.ini$/, "Build once, or run `pio pkg install`, so that PlatformIO installs the framework."],
  [/\.uvprojx?$/i, "Install the device's pack with Keil's Pack Installer."],
  [/\.(csolution|cbuild-run)\.ya?ml$/, "Build once with `cbuild --packs`, which installs the device's pack."],
  [/^ide\.store\.json$/, "Let the STM32Cube extension install the project's packs."],
  [/\.c(pp)?proj$/i, "Install the device's pack with Tools > Device Pack Manager in Microchip Studio."],
  [/^configurations\.xml$/, "Install the device's pack from Tools > Packs in MPLAB X."],
];

/** Why an include is missing, where that can be told, and what to do in terms of the user's own tools. */
export function adviceOnInclude(files: Files, plan: Plan, name: string): { why?: string; advice: string } {
  const { context, equipment } = plan;
  const orByHand = (advice: string): string => `${advice} Or ${BY_HAND}.`;
  const ofTool = TOOLS.find(([file]) => saidBy(context).some((each) => file.test(path.basename(each.file))))?.[1];
  const toolchain = name.toLowerCase() === "arduino.h" ? ARDUINO : toolchainWith(name, equipment.part);
  if (toolchain) {
    const advice = ofTool?.includes("PlatformIO") ? ofTool : toolchain.advice;
    return { why: `it comes with ${toolchain.name}`, advice: orByHand(advice) };
  }
  if (/(^|\/)(autoconf|sdkconfig)\.h$/.test(name) || (/\/config\.h$/.test(name) && plan.doubt))
    return { why: "Kconfig generates it", advice: "Select the chip, or configure and build once." };
  if (plan.forcedIncludes.includes(ARDUINO.header) && !ofTool)
    return {
      advice: orByHand("Install the library with the Arduino IDE's Library Manager, or `arduino-cli lib install`."),
    };
  const submodule = emptySubmodule(files, context.root);
  if (submodule)
    return { advice: orByHand(`The submodule ${submodule} is empty: run \`git submodule update --init\`.`) };
  const isDevices = partsInName(path.basename(name)).some(isKnownPart) || /^core_cm/.test(name);
  const ofVendor = "Install the device's CMSIS pack or the vendor's SDK.";
  if (isDevices) return { why: "it is the chip vendor's", advice: orByHand(ofTool ?? ofVendor) };
  return { advice: ofTool ? orByHand(ofTool) : `A${BY_HAND.slice(1)}. If the build generates it, build once.` };
}

export function adviceOnError({ context }: Plan): string {
  return saidBy(context).some(({ standsFor }) => standsFor)
    ? `A setting of Kconfig's is probably missing. Configure the project once, as with \`idf.py reconfigure\` or \`west build\`.`
    : 'A macro is probably missing. Add it under "define" in reglens.json, or pass -D.';
}

function emptySubmodule(files: Files, root: string): string | undefined {
  const top = ancestors(root).find((folder) => files.exists(path.join(folder, ".gitmodules")));
  if (top === undefined) return undefined;
  const folders = files.text(path.join(top, ".gitmodules")).match(/(?<=^\s*path\s*=\s*)\S+/gm) ?? [];
  return folders.find((folder) => files.entries(path.join(top, folder)).length === 0);
}
