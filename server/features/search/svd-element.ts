import { fieldOfConstant } from "../../registers/fields";
import type { Place } from "../../registers/model";
import type { Register } from "../../registers/register";
import type { Subject } from "../subject";

/** Where the SVD describes the peripheral, register or field that the user points at. */
export function svdPlaceOf(subject: Subject): Place | undefined {
  const within = ({ svd, place }: Register, inner?: Place): Place | undefined =>
    [inner, place].find((each) => svd.some(({ peripheral }) => peripheral.device.file === each?.path));
  switch (subject.kind) {
    case "peripheral":
      return subject.peripheral.place;
    case "register":
      return subject.access?.via === "copy" ? undefined : within(subject.register);
    case "field":
      return within(subject.register, subject.field.place);
    case "constant":
      return within(subject.register, fieldOfConstant(subject.register, subject.constant)?.place);
    default:
      return undefined;
  }
}
