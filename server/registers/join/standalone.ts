import { best, unique } from "../../../base/lists";
import { once } from "../../../base/memoize";
import { formatAddress } from "../../../svd/bits";
import type { Register as SvdRegister } from "../../../svd/model";
import { writtenRangeOf } from "../../c/preprocess/origin";
import type { RecordType } from "../../c/semantics/types";
import { chipOf } from "../facts/families/chip";
import { pinFieldsOf } from "../facts/pins";
import { offsetIn } from "../headers/addresses";
import type { Candidate } from "../headers/constants/families";
import { candidatesUnder, stemsIn } from "../headers/constants/stems";
import type { Declarations } from "../headers/declarations";
import { commentOn, placeOf, type Definition } from "../headers/definitions";
import { asNumber, SMALLEST_ADDRESS } from "../headers/readers/number-macro";
import type { RegisterDeclaration } from "../headers/readers/reader";
import { fieldsOfRecord } from "../headers/structs/bit-fields";
import { layoutNamed } from "../headers/structs/layouts";
import type { Field } from "../model";
import { BIT_FIELD_VARIABLE } from "../names/spellings";
import { prefixesOf, stemsOfName } from "../names/words";
import type { Register } from "../register";
import { buildRegister } from "./build";
import { isReserved } from "./from-svd";
import type { Knowledge } from "./knowledge";
import { rankedPrefixes, registerNames, svdWithStem } from "./stems";
import { kindNamesOf, localPath, nameLikeness, registersCovering } from "./svd-lookup";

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
  /** Variables that are one bit of it each. */
  readonly bits?: readonly RegisterDeclaration[];
}

/** Builds the registers that an address or a macro names. */
export class StandaloneRegisters {
  private readonly known = new Map<string, Register | undefined>();

  constructor(private readonly knowledge: Knowledge) {}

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
    const { definitions, declarations } = this.knowledge;
    const declared = declarations.register(definition.name) ?? asNumber(definition);
    const [whole = declared, ...views] = declared.isLvalue
      ? declarations.variables.sharing(declared.variable ?? declared)
      : [];
    const { address, onBus, size, isLvalue, definition: own } = whole;
    const inner = isLvalue && own.value ? definitions.namesOf(own.value) : [];
    const record = [declared, ...views].find(({ layout }) => layout)?.layout;
    const bits = views.filter(({ bit }) => bit !== undefined);
    return this.find({
      address,
      onBus,
      size,
      names: unique([...(declared.variable ? [declared.definition] : []), own, ...inner]),
      record,
      bits,
    });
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

  /** A register of which only the address is known. With a device's description, an address that it lacks is none. */
  unnamed(address: bigint | undefined, bytes: number | undefined): Register | undefined {
    const key = `${address} ${bytes}`;
    if (this.knowledge.devices.length === 0 && !this.known.has(key))
      this.known.set(key, this.assemble({ address, size: bytes && bytes * 8, names: [] }, [], false));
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
        { ...clues, address: chosen[0]?.address, size: chosen[0]?.address === address ? size : undefined },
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

  /** The constants that are named after the SVD's register. */
  private candidatesFor(first: SvdRegister, svd: readonly SvdRegister[][]): Candidate[] {
    const { definitions } = this.knowledge;
    const { registers } = first.peripheral;
    const { exact, general } = registerNames([], svd.flat());
    const ranked = rankedPrefixes([], [], svd.flat());
    const unclaimed = general.filter((name) => !registers.some((each) => each.name === name));
    const stems = [exact, unclaimed]
      .map((names) => stemsIn(definitions, ranked, names))
      .find(({ length }) => length > 0);
    const longer = registers.filter(
      ({ name }) => name.startsWith(`${first.name}_`) && !svd[0]?.some((each) => each.name === name),
    );
    return candidatesUnder(definitions, stems ?? [], (key) => longer.some(({ name }) => key.includes(`_${name}_`)));
  }

  private offsetFor(
    { address, onBus }: Clues,
    svd: readonly SvdRegister[][],
    definition?: Definition,
  ): number | undefined {
    const inSvd = unique(svd.map(([each]) => each?.offset));
    if (inSvd.length > 0) return inSvd.length === 1 ? inSvd[0] : undefined;
    const offset = onBus || address !== undefined || !definition ? undefined : this.offsetOf(definition);
    return offset === undefined ? undefined : Number(offset);
  }

  private siblingsOf({ peripheral, offset }: SvdRegister): Register[] {
    return peripheral.registers
      .filter((each) => each.offset !== offset && !isReserved(each))
      .map((each) => this.ofSvd(each));
  }

  private assemble(clues: Clues, svd: readonly SvdRegister[][], guessed: boolean): Register {
    const { address, names, onBus } = clues;
    const { definitions, declarations, ties } = this.knowledge;
    const first = svd[0]?.[0];
    const definition =
      names.find((each) => ties.candidatesOf(each).length > 0 || layoutNamed(each.name, definitions)) ?? names[0];
    const record = clues.record ?? (definition && layoutNamed(definition.name, definitions));
    const own = definition ? ties.candidatesOf(definition) : [];
    const candidates = own.length === 0 && first ? this.candidatesFor(first, svd) : own;

    const name = nameOf(names[0], definition, declarations) || record?.names[0] || formatAddress(address ?? 0n);
    const peripheral = first ? peripheralOf(first, svd, address) : (prefixesOf(name).at(-1) ?? "");
    const kind = first ? `${kindNamesOf(first.peripheral).at(-1)}.${localPath(first)}` : name;
    const declared = definition?.range ?? (record?.definition && writtenRangeOf(record.definition));
    return buildRegister(
      {
        path: first ? `${peripheral}.${commonName(svd.flat())}` : name,
        peripheral,
        address,
        onBus,
        offset: this.offsetFor(clues, svd, definition),
        family: definition && candidates.length > 0 ? (ties.of(definition).shared ?? definition.name) : kind,
        guessed,
        spelling: names.map((each) => declarations.register(each.name)?.spelling).find(Boolean),
        siblings: once(() => (first ? this.siblingsOf(first) : [])),
        chip: chipOf(this.knowledge),
        svd,
        header: {
          name,
          description: definition ? commentOn(definition) : "",
          size: clues.size ?? ((record?.layout.size ?? 0) * 8 || (onBus ? sizeOnBus(candidates) : 32)),
          access: names[0] && declarations.register(names[0].name)?.readOnly ? "read-only" : "read-write",
          fields: [],
          source: "header",
          place: declared && placeOf(declared),
        },
        width: address === undefined ? undefined : clues.size,
        bitFields: record
          ? fieldsOfRecord(record)
          : clues.bits?.length
            ? fieldsOfBits(clues.bits)
            : (pinFieldsOf(names[0]?.name ?? "") ?? []),
        candidates,
      },
      this.knowledge.hints,
    );
  }
}

/** Of several names for one bit, the first is the chip's. */
function fieldsOfBits(variables: readonly RegisterDeclaration[]): Field[] {
  return variables
    .filter(({ bit }, i) => variables.findIndex((other) => other.bit === bit) === i)
    .map(({ definition, bit = 0 }) => ({
      name: definition.name,
      lsb: bit,
      width: 1,
      description: commentOn(definition),
      access: "read-write",
      enumeratedValues: [],
      source: "header",
      place: placeOf(definition.range),
    }));
}

/** The macro that the code wrote if that is the register itself, else the stem of the one that has the constants. */
function nameOf(
  written: Definition | undefined,
  telling: Definition | undefined,
  declarations: Declarations,
): string | undefined {
  const isOwn =
    written &&
    (declarations.isLvalue(written) || !!declarations.register(written.name)?.spelling) &&
    !telling?.name.includes("ADDR");
  return isOwn ? written.name.replace(BIT_FIELD_VARIABLE, "") : stemsOfName(telling?.name ?? "").at(-1);
}

/** The peripheral's name, or that of its kind where the register may be in one of several. */
function peripheralOf({ peripheral }: SvdRegister, svd: readonly SvdRegister[][], address?: bigint): string {
  const isOne = svd.length === 1 || (address !== undefined && svd.every(([each]) => each?.peripheral === peripheral));
  return isOne ? peripheral.name : (peripheral.groupName ?? kindNamesOf(peripheral).at(-1) ?? "");
}

/** Nothing states the size of a register behind a bus, so it is the least that holds its constants. */
function sizeOnBus(candidates: readonly Candidate[]): number {
  const fitsIn = (bits: number): boolean =>
    candidates.every(({ definition }) => (definition.constant ?? 0n) < 1n << BigInt(bits));
  return [8, 16].find(fitsIn) ?? 32;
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
