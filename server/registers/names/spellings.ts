/** How vendors spell registers in C. This is the one place that knows; docs/headers.md shows how to add a spelling. */

/** What the end of a constant's name suggests. Its value, its siblings and the SVD have the last word. */
export type Clue = "position" | "mask" | "unshifted-mask" | "top" | "width" | "unshifted-value" | "other";

export const SUFFIXES: Readonly<Record<Clue, readonly string[]>> = {
  position: [
    "POS",
    "POSN",
    "POSITION",
    "BITPOS",
    "BIT_POS",
    "SHIFT",
    "SHIFT_R",
    "SHIFT_L",
    "SHFT",
    "LSB",
    "S",
    "OFS",
    "OFFSET",
    "BP",
    "GP",
  ],
  mask: ["MSK", "MASK", "BIT_MASK", "BITMASK", "BITS", "M", "BM", "GM"],
  "unshifted-mask": ["V"],
  top: ["MSB"],
  width: ["WIDTH", "SIZE", "LENGTH"],
  "unshifted-value": ["VAL", "GV"],
  other: ["RESET", "RESETVALUE", "RESETMASK", "ACCESS", "MIN", "MAX"],
};

/** Suffixes that also end ordinary names, so they count only beside another one or a known field. */
export const WEAK_SUFFIXES: readonly string[] = [
  "S",
  "M",
  "V",
  "OFS",
  "OFFSET",
  "LSB",
  "MSB",
  "BITS",
  "WIDTH",
  "SIZE",
  "LENGTH",
  "VAL",
];

/** Straight after a register's name, these say where the register lies and are not fields of it. */
export const ABOUT_REGISTER: readonly string[] = ["OFFSET", "OFS", "STRIDE"];

/** What a register holds after a reset. Unlike `IMU_REG_RESET`, such a name is never a register's own. */
export const RESET_CONSTANT = /_RESET(VALUE|MASK)$/i;

/** Words between a field's name and its value's name. */
export const VALUE_MARKERS: readonly string[] = ["VALUE"];

/** Words in the name of a constant that gathers several flags. */
export const GATHERING_WORDS = /(?:^|_)(?:ALL|ANY|BOTH|MASK|FLAGS|ERRORS?)(?:_|$)/i;

/** Endings of a value's name that are no part of its label. */
export const VALUE_ENDINGS: readonly string[] = ["GC"];

/** A comment that opens the constants of one register, whose name is the first group that matches. */
export const HEADINGS: readonly RegExp[] = [
  /^([A-Z][A-Z\d_.]*[xn]*[A-Z\d_.]+)(?:$|\s.*\b(?:[Bb]its?|[Ff]ields?)\b)/,
  /\b[Bb]it(?: field)?s? (?:definitions? )?(?:for|in|of) (?:the )?([A-Z][A-Z\d_]*[xn]*[A-Z\d_]+)\b/,
  /\b[Rr]egister\b.*\s[-(]\s*([A-Z][A-Z\d_]*[xn]*[A-Z\d_]+)\)?$/,
];

/** A comment that stands for a constant which an earlier register has too. */
export const REPEATS = /^(\w+)\s+(?:is already defined|predefined)|^#define\s+(\w+)/i;

/** Macros that declare a variable which the linker places on a register. */
export const PLACING_MACROS = /(?:^|_)sfr/i;

/** What a variable of a register's bit-fields adds to the register's name. */
export const BIT_FIELD_VARIABLE = /(?<=[A-Z\d])(?:bits|_bits?)$/;

/** A word that is one instance of a peripheral, and what is left of it where any instance is meant. */
export const LETTERED_INSTANCE = /(?<=^|_)(PORT|GPIO|TIMER|UART|SCI|PIO)[A-Q](?=_)/;

/**
 * Names of a macro that gives a register's address, offset or number, where `{A}_{B}` or `{ALL}` is the stem that its
 * fields' names start with. A name of the first kind is evidence of a register by itself.
 */
export const REGISTER_NAMES = {
  marked: [
    "{ALL}_REG_ADDRESS",
    "{ALL}_REG_ADDR",
    "{ALL}_REG_OFFSET",
    "{ALL}_REG",
    "{ALL}_REGISTER",
    "{A}_REG_{B}",
    "{A}_REGISTER_{B}",
    "{A}_RA_{B}",
    "{A}_O_{B}",
    "REG_{ALL}",
  ],
  unmarked: ["{ALL}_ADDRESS", "{ALL}_ADDR", "{ALL}_OFFSET", "{ALL}_OFS", "{A}_ADDR_{B}", "{ALL}_R"],
} as const;

/** Words that end a type's name without being part of the peripheral's or the register's. */
export const TYPE_ENDINGS: readonly string[] = [
  "TYPEDEF",
  "TYPE",
  "DEF",
  "T",
  "S",
  "U",
  "HW",
  "DEV",
  "REGS",
  "REGISTERS",
  "REGDEF",
  "STRUCT",
  "MEMMAP",
  "MEM",
  "MAP",
  "BITS",
  "UNION",
];

/** Further endings of a type that holds one register's bit-fields. */
export const BIT_FIELD_ENDINGS: readonly string[] = ["DATA", "VALUE", "FIELDS"];

/** A word that marks a name as that of a register or a register map. */
export const REGISTER_WORD = /^REG(ISTER)?S?\d*$/;

/** A chip's prefix has a word or two. After more, and before others, this word marks no register. */
export const LATE_REGISTER_WORD = /^(?:[A-Z\d]+_){3,}REG_(?!ADDR|OFFSET)/;

/** Members and bit-fields that only fill a gap. */
export const PADDING =
  /^_*(reserved?|rsvd?|resv?d?(?=[\d_])|rfu|pad(ding)?(?=_?\d|_?$)|unused|not_?used|spare|dummy(?=\d)|gap(?=\d))/i;

/** Macros and typedefs that say which way a register goes. `const` alone says read-only. */
export const ACCESS_WORDS: Readonly<Record<string, "read-only" | "write-only">> = {
  __I: "read-only",
  __IM: "read-only",
  RoReg: "read-only",
  RoReg8: "read-only",
  RoReg16: "read-only",
  __O: "write-only",
  __OM: "write-only",
  WoReg: "write-only",
  WoReg8: "write-only",
  WoReg16: "write-only",
  io_wo_32: "write-only",
  io_wo_16: "write-only",
  io_wo_8: "write-only",
};

export type Operation = "update" | "clear-then-set" | "set-bits" | "clear-bits" | "toggle-bits" | "write" | "read";

/** What a driver's own function does to the register that it is given, by the words of its name. The first match counts. */
export const ACCESSORS: readonly (readonly [Operation, RegExp])[] = [
  ["update", /\b(UPDATE|MODIFY|RMW|MASKED|MODIFYREG\d*)\b/],
  ["set-bits", /\bSET ?BITS?\d*\b|\bBITS? SET\b/],
  ["clear-bits", /\b(CLEAR|CLR) ?BITS?\d*\b|\bBITS? (CLEAR|CLR)\b/],
  ["toggle-bits", /\b(XOR|TOGGLE) ?BITS?\d*\b/],
  ["write", /\bSTREX[BHW]\b|\b(IO)?WRITE|\b(WR|SET|PUT|OUT) ?(REGS?|REGISTERS?)?\d*\b/],
  ["read", /\bLDREX[BHW]\b|\b(IO)?READ(?!Y)|\b(RD|GET|IN) ?(REGS?|REGISTERS?)?\d*\b/],
];

/** The roles of an accessor's parameters, and of the members of a table of writes, by the words of their names. */
export const ROLES = {
  register: /\b(REG|REGISTER|REGADDR|SUBADDRESS|SUB ADDR(ESS)?|MEM ADDRESS)\b(?!.*\b(DATA|VAL|VALUE|SIZE|LEN)\b)/,
  address: /\b(ADDR|ADDRESS|OFFSET)\b/,
  mask: /\b(MASK|MSK|CLEAR|CLEARBITS|CLRBITS)\b/,
  clear: /\b(CLEAR|CLR)/,
  value: /\b(VAL|VALUE|VALUES|DATA|BUF|BUFFER|BITS|SET|SETBITS)\b/,
  unrelated: /\b(LEN|LENGTH|SIZE|COUNT|NUM|N|TIMEOUT|DEV|DEVICE|CTX|BUS|HANDLE|BIT|POS|SHIFT|START)\b/,
} as const;

/** The methods of a bus, such as Arduino's `Wire`, on which a transfer's first byte is a register's number. */
export const TRANSFER = {
  begin: /^beginTransmission$/,
  write: /^(write|send)$/,
  request: /^requestFrom$/,
  read: /^(read|receive)$/,
  /** A first byte with such a name is not a register's number. */
  commands: /(^|_)(CMD|COMMAND)S?(_|$)/i,
} as const;

/** The parameters with which an object is made for some of a register's bits. */
export const BITS_OF_OBJECT = { width: /\b(BITS|WIDTH)\b/, lsb: /\b(SHIFT|POS|LSB)\b/ } as const;

/** Where Cortex-M parts keep their RAM. Volatile data there is not a register unless something says that it is. */
export const RAM = { start: 0x2000_0000n, end: 0x3000_0000n } as const;

/** Where Cortex-M parts keep their peripherals. What is volatile there is a register, even with no name. */
export const PERIPHERALS = { start: 0x4000_0000n, end: 0x6000_0000n } as const;

/** What turns an event's name into that of its flag, its enable bit or its clear bit, in a neighbouring register. */
export const FLAG_AFFIXES = {
  before: ["C", "CLR", "CLEAR", "SET", "EN", "R", "M"],
  after: [
    "F",
    "E",
    "M",
    "C",
    "G",
    "IF",
    "IE",
    "IC",
    "IM",
    "IS",
    "CF",
    "EN",
    "IEN",
    "INT",
    "INTEN",
    "STS",
    "FLAG",
    "RST",
    "LPEN",
    "CLR",
    "SET",
    "DIS",
    "RIS",
    "MIS",
    "ISC",
    "MSK",
    "MASK",
  ],
} as const;

/** What tells apart two registers of which one sets bits and the other clears them. */
export const SET_AND_CLEAR: readonly (readonly [string, string])[] = [
  ["SET", "CLR"],
  ["ISER", "ICER"],
  ["ISPR", "ICPR"],
];

/** A bus, in the name of a library's function or constant. */
export const BUS_NAME = /A[HP]B\d?(_GRP\d)?/;

/** The ending of the name of a peripheral's address. */
export const BASE_NAME = /_BASE(_ADDR(ESS)?)?$|_BASEADDR$/;

/** Words of a comment which say that a definition is a second name, or holds for only some chips or modes. */
export const SECOND_NAME =
  /alias|alternat|synonym|same as|deprecat|legacy|compat|renamed|\b(only|old|also|modes?|when|on|for)\b/i;

/** What tells a field as it is read from the same field as it is written. */
export const VIEW = /^(R|W|RD|WR|READ|WRITE)_|_(R|W|RD|WR|READ|WRITE)$/;

/** The name of a wide field that holds an address. */
export const MEMORY_ADDRESS = /ADDR(ESS)?$/i;

/** The ending of the name of a register's offset. */
export const OFFSET_NAME = /_OFFSET$|_OFS$/;

/** The register that tells a DMA channel a peripheral's address. */
export const PERIPHERAL_ADDRESS =
  /^([SC]H?\d+)?C?(PAR|PADDR)\d?$|^(SADDR|DADDR|SAR|DAR|SRCADDR|DE?STADDR|READ_ADDR|WRITE_ADDR)\d?$/;

/** In the name or the text of a register that may hold an address. */
export const HOLDS_ADDRESS =
  /AD+R|AR\d?$|PTR|pointer|address|VTOR|offset|base|desc|scratch|backup|BKP|SRC|DE?ST|LLI|NEXT/i;

/** Words in the title of a register that has flags, or that a complement may be meant for. */
export const FLAG_WORDS = /status|flag|pending|clear|mask/i;

/** Words of a comment on a register that shares its address with another. */
export const SHARED_PLACE =
  /alias|alternat|same as|\b(read|write|only|modes?|when|low|high|byte|device|host|[RW]O?|R\/?W)\b|receive|transmit/i;

/** A chip maker, in the opening comment of a header. */
export const CHIP_MAKERS_NOTICE =
  /copyright[^]{0,80}?\b(STMicroelectronics|ARM L(td|imited)|Atmel|Microchip|NXP|Freescale|Nordic|Texas Instruments|Silicon Lab|Energy Micro|Nuvoton|Renesas|Infineon|Cypress|Espressif|Raspberry Pi|GigaDevice|Qinheng|Artery|Analog Devices|Maxim|Ambiq|Toshiba|Holtek|Geehy|Puya)|generated (by|from|with)[^.]{0,40}SVD|MCD Application Team/i;

/** The name of an interrupt's number, or of the type of those. */
export const INTERRUPT_NUMBER = /IRQn(_Type|_t)?$|_IRQ$|^IRQ_[A-Z]|_IRQ_?NUM(BER)?$/;

/** Words of a bit that shows a state, which the hardware ends by itself. */
export const PASSING_STATE =
  /bu?sy|active|armed|progress|running|enable|\bhalt|clear(ed|s)?\b[^.]*\b(automatically|hardware|when|itself)|(self|auto\w*|hardware)[- ]clear/i;

/** Words in the name of a mask that is made for keeping bits. */
export const KEEPING_WORDS = /MA?SK|KEEP|PRESERV|RESERV|CLEAR|CLR|RESET|OFF|DIS/i;

/** Words of a description that tell a bit which software sets from one which it only reads. */
export const CONTROL_WORDS = /\b(enables?|disables?|power.?down|select(s|ion)?|control|configur\w+)\b/i;
export const STATUS_WORDS =
  /\b(flags?|status|state|ready|busy|empty|full|input|result|count(er)?|level|error|pending|indicat\w+|read.only|current|received?|identif\w+)\b|RDY|BSY/i;

/** Macros that turn any register's address into that of an alias for one of its bits. */
export const ALIAS_MACROS = /BIT_?BAND|^BBIO|^HWREGBIT|^BME_/;

/** Names that configure a build or count something, whatever word follows. */
export const SWITCHES = /^(USE|HAS|HAVE|CONFIG|NUM|MAX|IS)_|_REGS?_(NUM|SIZE|LEN|PRESENT)$/;
