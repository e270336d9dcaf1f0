import { recordOf } from "../../../c/semantics/types";
import { withoutCasts, type Value, type ValueOf } from "../../../c/semantics/value";
import { BITS_OF_OBJECT, ROLES } from "../../names/spellings";
import type { RegisterMap } from "../../register-map";
import type { Target } from "../../resolve/target";
import type { AccessorCall } from "./accessor";
import { argumentsOf, targetOfArgument } from "./arguments";
import { verbOf } from "./by-name";

type Call = ValueOf<"call">;

/** The call of a constructor that made an object. Giving its address to another call does not unmake it. */
function constructionOf(object: Value | undefined): Call | undefined {
  const bare = object && withoutCasts(object);
  if (!bare || bare.kind === "call") return bare;
  return constructionOf(bare.kind === "filled" ? bare.before : bare.kind === "address" ? bare.operand : bare.holds);
}

/** The register that an object was made for, or the bits of another such object that it was made for. */
function targetOfObject(object: Value | undefined, registerMap: RegisterMap): Target | undefined {
  const made = constructionOf(object);
  if (!made || !recordOf(made.type)) return undefined;
  const all = argumentsOf(made);
  const stated = all.find(({ parameter }) => ROLES.register.test(parameter));
  if (stated?.value.type.kind === "integer") return targetOfArgument(stated.value, stated.parameter, registerMap);
  const whole = targetOfObject(stated?.value, registerMap);
  const [width, lsb] = [BITS_OF_OBJECT.width, BITS_OF_OBJECT.lsb].map(
    (role) => all.find(({ parameter }) => role.test(parameter))?.value.constant,
  );
  return whole && width && lsb !== undefined
    ? { ...whole, part: { lsb: Number(lsb), width: Number(width) } }
    : undefined;
}

/** `Register power(bus, IMU_REG_POWER); power.write(0x40);`, where the class's code is not in sight. */
export function onRegisterObject(call: Call, registerMap: RegisterMap): AccessorCall | undefined {
  const { object, arguments: actuals } = call;
  const operation = object && verbOf(call);
  const target = operation === "read" || operation === "write" ? targetOfObject(object, registerMap) : undefined;
  if (!object || !operation || !target) return undefined;
  const value = operation === "write" && actuals[0]?.type.kind === "integer" ? actuals[0] : undefined;
  const opaque = operation === "write" ? !value : actuals.length > 0;
  return { operation, target: { ...target, named: object }, place: object, value, opaque };
}
