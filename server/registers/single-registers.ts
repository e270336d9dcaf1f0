import { formatAddress } from "../../svd/bits";
import { once } from "../../svd/memoize";
import type { Register as SvdRegister } from "../../svd/model";
import { writtenRangeOf } from "../c/preprocess/origin";
import type { RecordType } from "../c/semantics/types";
import { fieldsOfRecord } from "./bit-fields";
import type { Knowledge } from "./block";
import { buildRegister } from "./build";
import { commentOn, placeOf, type Definition } from "./definitions";
import { best, kindNamesOf, localPath, nameLikeness, registersCovering } from "./devices";
import { isReserved } from "./from-svd";
import { isRegisterLvalue, MacroRegisters, offsetIn } from "./macro-registers";
import type { Register } from "./register";
import { candidatesUnder, prefixTiers, registerNames, stemsIn } from "./stems";
import { svdWithStem } from "./svd-stems";
import { prefixesOf, stemsOfName, unique } from "./words";

/** How the code names a register that is no member of a struct. */
export interface Clues {
  readonly address?: bigint;
  /** The macros that it came through, outermost first. */
  readonly names: readonly Definition[];
  /** The width of the access. */
  readonly size?: number;
  /** `address` is a register's number in a chip behind a bus. */
  readonly onBus?: boolean;
  /** Its bit-fields, where the code reaches it through a struct of them. */
  readonly record?: RecordType;
}

/** Numbers this small are offsets, or registers behind a bus. */
export const SMALLEST_ADDRESS = 0x1_0000n;

/** Builds the registers that an address or a macro names. */
export class SingleRegisters {
  readonly macros: MacroRegisters;
  private readonly known = new Map<string, Register | undefined>();

  constructor(private readonly knowledge: Knowledge) {
    this.macros = new MacroRegisters(knowledge.definitions);
  }

  find(clues: Clues): Register | undefined {
    const key = [
      clues.address,
      clues.size,
      clues.onBus,
      clues.record?.names[0],
      ...clues.names.map(({ name }) => name),
    ].join();
    if (!this.known.has(key)) this.known.set(key, this.build(clues));
    return this.known.get(key);
  }

  /** The register that a definition gives, apart from any use of it. */
  ofDefinition(definition: Definition): Register | undefined {
    const { value, constant } = definition;
    if (isRegisterLvalue(definition) && value?.type.kind === "integer") {
      return this.find({
        address: value.address,
        size: value.type.size * 8,
        names: unique([definition, ...this.knowledge.definitions.namesOf(value)]),
      });
    }
    const isNumber = constant !== undefined && constant < SMALLEST_ADDRESS;
    const isOffset = isNumber && /_O(FFSET|FS)?(_|$)/.test(definition.name);
    return this.find({ address: isOffset ? undefined : constant, onBus: isNumber && !isOffset, names: [definition] });
  }

  /** The SVD's register that lies at one of these addresses, in whichever instance. */
  atAnyOf(addresses: readonly bigint[], names: readonly Definition[]): Register | undefined {
    const key = `${addresses.join()} ${names[0]?.name}`;
    if (!this.known.has(key)) {
      const svd = addresses
        .map((address) =>
          registersCovering(this.knowledge.devices, address)
            .filter((each) => each.address === address)
            .slice(0, 1),
        )
        .filter(({ length }) => length > 0);
      this.known.set(key, svd.length > 0 ? this.assemble({ names }, svd, false) : undefined);
    }
    return this.known.get(key);
  }

  ofSvd(register: SvdRegister): Register {
    const key = `${register.peripheral.device.file} ${register.path}`;
    const found =
      this.known.get(key) ??
      this.assemble(
        { names: [], address: register.peripheral.device.hasAddresses ? register.address : undefined },
        [[register]],
        false,
      );
    this.known.set(key, found);
    return found;
  }

  private offsetOf({ value, constant }: Definition): bigint | undefined {
    if (constant !== undefined) return constant < SMALLEST_ADDRESS ? constant : undefined;
    return value && offsetIn(value.kind === "deref" ? value.operand : value)?.constant;
  }

  private build(clues: Clues): Register | undefined {
    const { address, names, onBus, size } = clues;
    const stems = names.flatMap(({ name }) => stemsOfName(name));
    const covering = address === undefined || onBus ? [] : registersCovering(this.knowledge.devices, address);
    if (covering.length > 0) {
      const chosen = best(covering, (each) => {
        const isNamed = stems.some((stem) => nameLikeness(each, stem) > 0);
        const isKind = stems.some((stem) => kindNamesOf(each.peripheral).some((name) => stem.startsWith(`${name}_`)));
        return (
          Number(isKind) * 8 + Number(isNamed) * 4 + Number(each.address === address) * 2 + Number(each.size === size)
        );
      });
      return this.assemble(
        { ...clues, address: chosen[0]?.address },
        [chosen.filter((each) => each.peripheral === chosen[0]?.peripheral)],
        false,
      );
    }
    if (names.length === 0 && !clues.record) return undefined;
    const unplaced = address === undefined || this.knowledge.devices.some(({ hasAddresses }) => !hasAddresses);
    const named =
      onBus || !unplaced
        ? []
        : (stems.map((stem) => svdWithStem(this.knowledge.devices, stem)).find((found) => found.length > 0) ?? []);
    const offset = names.map((each) => this.offsetOf(each)).find((each) => each !== undefined);
    const agreeing = named.filter(([first]) => BigInt(first?.offset ?? -1) === offset);
    return this.assemble(clues, agreeing.length > 0 ? agreeing : named, agreeing.length === 0 && named.length > 0);
  }

  private assemble(
    { address, names, size, onBus, record: given }: Clues,
    svd: readonly SvdRegister[][],
    guessed: boolean,
  ): Register {
    const { definitions, hints } = this.knowledge;
    const first = svd[0]?.[0];
    const definition =
      names.find((each) => this.macros.candidatesOf(each).length > 0 || this.macros.recordFor(each)) ?? names[0];
    const record = given ?? (definition && this.macros.recordFor(definition));
    let candidates = definition ? this.macros.candidatesOf(definition) : [];
    if (candidates.length === 0 && first) {
      const { exact, general } = registerNames([], svd.flat());
      const tiers = prefixTiers([], [], svd.flat());
      const longer = first.peripheral.registers.filter(
        ({ name }) => name.startsWith(`${first.name}_`) && !svd[0]?.some((each) => each.name === name),
      );
      const stems = [
        exact,
        general.filter((name) => !first.peripheral.registers.some((each) => each.name === name)),
      ].map((each) => stemsIn(definitions, tiers, each));
      candidates = candidatesUnder(definitions, stems.find(({ length }) => length > 0) ?? [], (key) =>
        longer.some(({ name }) => key.includes(`_${name}_`)),
      );
    }

    const own =
      names[0] && isRegisterLvalue(names[0]) && !definition?.name.match(/ADDR/)
        ? names[0].name
        : stemsOfName(definition?.name ?? "").at(-1);
    const name = own || record?.names[0] || formatAddress(address ?? 0n);
    const peripheral = first
      ? svd.length === 1 || (address !== undefined && svd.every(([each]) => each?.peripheral === first.peripheral))
        ? first.peripheral.name
        : (first.peripheral.groupName ?? kindNamesOf(first.peripheral).at(-1) ?? "")
      : name.includes("_")
        ? (prefixesOf(name).at(-1) ?? "")
        : "";
    const declared = definition?.range ?? (record?.definition && writtenRangeOf(record.definition));
    const widest = Math.max(
      8,
      ...candidates.map(({ definition: { constant } }) =>
        constant && constant > 0n ? Math.ceil(constant.toString(2).length / 8) * 8 : 0,
      ),
    );
    const bits =
      size ?? (record?.layout.size ? record.layout.size * 8 : onBus ? Math.min(32, widest === 24 ? 32 : widest) : 32);
    const offset = svd.some(([each]) => each?.offset !== first?.offset)
      ? undefined
      : (first?.offset ?? (onBus || address !== undefined || !definition ? undefined : this.offsetOf(definition)));
    return buildRegister(
      {
        path: first ? `${peripheral}.${commonName(svd.flat())}` : name,
        peripheral,
        address,
        onBus,
        offset: offset === undefined ? undefined : Number(offset),
        family:
          definition && candidates.length > 0
            ? definition.name
            : first
              ? `${kindNamesOf(first.peripheral).at(-1)}.${localPath(first)}`
              : name,
        guessed,
        spelling: names.find((each) => isRegisterLvalue(each) && !each.macro?.takesArguments)?.name,
        siblings: once(
          () =>
            first?.peripheral.registers
              .filter((each) => each.offset !== first.offset && !isReserved(each))
              .map((each) => this.ofSvd(each)) ?? [],
        ),
        svd,
        header: {
          name,
          description: definition ? commentOn(definition) : "",
          size: bits,
          access: names[0]?.value?.type.const ? "read-only" : "read-write",
          fields: [],
          source: "header",
          place: declared && placeOf(declared),
        },
        bitFields: record ? fieldsOfRecord(record) : [],
        candidates,
      },
      hints,
    );
  }
}

/** `CCMR1`, of `CCMR1_Output` and `CCMR1_Input`; `SxCR`, of `S0CR` and `S1CR`. */
function commonName(alternates: readonly SvdRegister[]): string {
  const names = alternates.map(localPath);
  if (unique(names).length === 1) return names[0] ?? "";
  const general = unique(names.map((name) => name.replace(/\d+/, "x")));
  return general.length === 1
    ? (general[0] ?? "")
    : (prefixesOf(names[0] ?? "").find((prefix) => names.every((name) => name.startsWith(prefix))) ?? names[0] ?? "");
}
