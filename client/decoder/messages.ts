import type { RegisterInfo, Spelling } from "../../protocol/devices";
import type { Edit } from "../debug/edit";
import type { Reading } from "../debug/reading";

/** Between the extension and the decoder's page, each as a `Wire`. */

export type ToPage =
  | {
      readonly kind: "register";
      readonly register: RegisterInfo;
      readonly spelling?: Spelling;
      /** To decode in place of the live value. */
      readonly value?: bigint;
    }
  | { readonly kind: "reading"; /** Absent without a session. */ readonly reading?: Reading }
  | { readonly kind: "written" };

export type FromPage =
  | { readonly kind: "ready" | "pick" | "read" }
  | { readonly kind: "copy"; readonly text: string }
  | { readonly kind: "write"; readonly edit: Edit };
