/** What the fault status registers of a Cortex-M say, in words. */

export interface FaultStatus {
  /** The number of the exception that is being handled. */
  readonly exception: number;
  /** Cores of the baseline architectures have none of these. */
  readonly cfsr?: bigint;
  readonly hfsr?: bigint;
  readonly mmfar?: bigint;
  readonly bfar?: bigint;
}

export interface Cause {
  /** `BusFault`, say. */
  readonly fault: string;
  /** The bit that says so, as `CFSR.PRECISERR`. */
  readonly flag?: string;
  readonly text: string;
  readonly address?: bigint;
  /** The stacked PC is later than the instruction at fault, or the frame was never written. */
  readonly place?: "later" | "lost";
}

export const FAULT_NAMES: Readonly<Record<number, string>> = {
  3: "HardFault",
  4: "MemManage fault",
  5: "BusFault",
  6: "UsageFault",
  7: "SecureFault",
};

const HARD_FAULT = 3;
const MMARVALID = 7;
const BFARVALID = 15;

type Row = readonly [
  bit: number,
  flag: string,
  text: string,
  more?: { address?: "mmfar" | "bfar"; place?: Cause["place"] },
];

const CFSR: readonly Row[] = [
  [0, "IACCVIOL", "the program jumped to memory that may not execute"],
  [1, "DACCVIOL", "the MPU refused a load or store", { address: "mmfar" }],
  [
    3,
    "MUNSTKERR",
    "the MPU refused to restore registers from the stack on return from an exception",
    { place: "lost" },
  ],
  [4, "MSTKERR", "the MPU refused to save registers on the stack, which has probably overflowed", { place: "lost" }],
  [5, "MLSPERR", "the MPU refused to save the floating-point registers on the stack"],
  [8, "IBUSERR", "the bus refused to fetch an instruction"],
  [9, "PRECISERR", "the bus refused a load or store", { address: "bfar" }],
  [10, "IMPRECISERR", "the bus refused a buffered store, whose address the core does not keep", { place: "later" }],
  [
    11,
    "UNSTKERR",
    "the bus refused to restore registers from the stack on return from an exception",
    { place: "lost" },
  ],
  [12, "STKERR", "the bus refused to save registers on the stack, which has probably overflowed", { place: "lost" }],
  [13, "LSPERR", "the bus refused to save the floating-point registers on the stack"],
  [16, "UNDEFINSTR", "the core met an undefined instruction"],
  [17, "INVSTATE", "the program left Thumb state, as by a call through a null or even function pointer"],
  [18, "INVPC", "an exception returned with an invalid EXC_RETURN value"],
  [19, "NOCP", "an instruction used the FPU or another coprocessor while it was off or absent"],
  [20, "STKOF", "the stack passed its limit", { place: "lost" }],
  [24, "UNALIGNED", "a load or store was not aligned"],
  [25, "DIVBYZERO", "the program divided by zero"],
];

const HFSR: readonly Row[] = [
  [1, "VECTTBL", "the bus refused to read a handler's address from the vector table"],
  [31, "DEBUGEVT", "a breakpoint instruction ran with no debugger to take it"],
];

const isSet = (word: bigint | undefined, bit: number): boolean => ((word ?? 0n) >> BigInt(bit)) % 2n === 1n;

/** CFSR is three registers in one: two bytes and a halfword. */
const exceptionOf = (bit: number): number => (bit < 8 ? 4 : bit < 16 ? 5 : 6);

/** At least one. The flags stay set until software clears them, so there may be more. */
export function causesOf(status: FaultStatus): [Cause, ...Cause[]] {
  const { exception, cfsr, hfsr } = status;
  const fault = FAULT_NAMES[exception] ?? "Fault";
  const configurable = CFSR.filter(([bit]) => isSet(cfsr, bit) && [HARD_FAULT, exceptionOf(bit)].includes(exception));
  const [first, ...others]: Cause[] = [
    ...HFSR.filter(([bit]) => exception === HARD_FAULT && isSet(hfsr, bit)).map(([, flag, text]) => ({
      fault,
      flag: `HFSR.${flag}`,
      text,
    })),
    ...configurable.map(([bit, flag, text, { address, place } = {}]) => ({
      fault: exception === HARD_FAULT ? `${FAULT_NAMES[exceptionOf(bit)]}, escalated to HardFault` : fault,
      flag: `CFSR.${flag}`,
      text,
      address: address && isSet(cfsr, address === "bfar" ? BFARVALID : MMARVALID) ? status[address] : undefined,
      place,
    })),
  ];
  return first ? [first, ...others] : [{ fault, text: unexplained(status) }];
}

function unexplained({ exception, cfsr }: FaultStatus): string {
  if (exception === 7) return "the program broke a TrustZone rule, which SAU.SFSR names";
  if (cfsr !== undefined)
    return "no cause is recorded, as after an SVC at too high a priority, or once the handler has cleared the flags";
  return "no cause can be read on this core; the usual ones are an unaligned access, a bad address and a call through a bad pointer";
}
