import type { Analysis } from "../../registers/analysis";
import { headerPeripherals } from "../../registers/inventory";
import type { ReportProblem, ShowPath } from "./model";

export const declaresRegisters = ({ registerMap }: Analysis): boolean => !headerPeripherals(registerMap).next().done;

const hasAccess = (analysis: Analysis): boolean => analysis.sections().some((section) => section.accesses().length > 0);

/** Why a file that lacks nothing still yields nothing. */
export function whyNothing(analysis: Analysis, show: ShowPath): ReportProblem | undefined {
  if (hasAccess(analysis)) return undefined;
  const info = { kind: "no-access", severity: "info", file: show(analysis.source.path) } as const;
  if (analysis.readings().some(hasAccess)) {
    return {
      ...info,
      message: "all its registers are under an #if that is false in this build, so they get hovers but no warnings",
      advice:
        'To check them, turn the feature on in the project\'s configuration, or add its macro under "define" in reglens.json.',
    };
  }
  if (declaresRegisters(analysis)) {
    return {
      ...info,
      message: "it uses no register itself",
      advice: "The registers are in the drivers that it calls: go to a function's definition, and hover there.",
    };
  }
  return {
    ...info,
    message: "nothing that it includes declares a register",
    advice:
      'If it does use some, include the device\'s header. If the compiler does that unasked, name the chip under "device" in reglens.json.',
  };
}
