/**
 * What risky registers and bits look like. Names are matched in upper case, without `_REG` and numbers at their end;
 * titles, the first sentences of descriptions, in lower case.
 */

const either = (...sources: string[]): RegExp => new RegExp(sources.join("|"));
const words = (list: string): RegExp => new RegExp(`\\b(?:${list.trim().split(/\s+/).join("|")})s?\\b`);

// Reading

/** Pins, timers, converters that only put out, and storage: their data stays when it is read. */
export const KEEPS_ITS_DATA = either(
  "GPIO|^PORT|^PIO[A-Z]?$|^P[A-Z]?$|^GP[A-Z]?(?:\\d|$)|^V?DAC|LCD|FUSE|OTP|BKP|BACKUP|RAM|^SWM|^IOCON|^[A-Z]?DMA|CRC|^TMR|^TIM|PWM",
);
/** Here every data register is a queue or a result, however many there are. */
export const MOVES_DATA = /ADC|AFEC|U[S]?ART|SPI|SS[IPC]|I2[CS]|IIC|TWI|SCI|SERCOM|SAI|PDM|SD[IMH]|RNG/;

export const FIFO_NAME = /FIFO(?:\d*(?:[HL]|HL|PORT|_?(?:RD|READ|RX|OUT)))?$|(?:^|_)POP(?:R|$)/;
export const DATA_NAME = either(
  "(?:^|_)(?:D|[UR]?DR|DAT|DATA?R?|BUF|BUFF|BUFFER|S?DBUF|SBUF|DOUT|DOR|DATA_?OUT|ODATAR?)\\d*[HL]?$",
  "(?:^|_)(?:UART|USART|SPI?|SSP|SSI|I2C|I2S|TW)\\d*(?:DR|DATA?|BUF)\\d*$",
);
export const RECEIVED_NAME = either(
  "(?:^|_)(?:RX|RXD|RXR|RBR|RHR|RCV|RECV|RDATA)\\d*[HL]?$",
  "(?:RX|RCV|RECV)_?(?:DAT|DATA|BUF|BUFF|BUFFER|DR|DOUBLE|FIFO)(?:X|STAT)?\\d*[HL]?$",
);
export const RESULT_NAME = /(?:(?:^|_)(?:RESULT|RSLT|ADCRES|ADRES)|^ADC)\d*[HL]?$/;
/** A field, of a byte or more, that hands over what was received. */
export const RECEIVED_FIELD = /FIFO_?(?:RD|RX|READ|R)?_?(?:DATA|BYTE|PORT)$|^(?:RX|RECV|RCV)_?(?:DATA?|BYTE|CHAR)$/;

export const FIFO_TITLE = /\b(?:rx|receive)?fifo\b/;
export const RECEIVED_TITLE =
  /\b(?:rx|receiver?|received|reception)\b.*\b(?:data|buffer|holding|fifo|byte|character)\b|\breceiver? register\b/;
export const DATA_TITLE =
  /\bdata(?: (?:i\/o|in\/out|out|output|port|buffer|read|low|high))*(?: reg(?:ister)?| value)?(?: \S{1,2})?$/;
export const RESULT_TITLE = /\bresult\b|\b(?:converted|conversion) (?:data|value)\b/;

/** A title whose main word is one of these is about the data, and does not hold it. */
export const ABOUT_DATA = words(`
  count counter cnt number level threshold thres watermark trigger status state st flag control ctrl ctl config
  configuration configure conf cfg setting setup mode select selection enable disable mask interrupt int irq
  address addr pointer ptr descriptor size length len width depth format direction order polarity rate time timing
  timeout delay hold calibration trim compare comparison match limit offset gain filter reset clear flush error index
  version date id identifier identification information key seed polynomial pin option peek request start stop
`);
/** A second view of the data, made to be read without taking it. */
export const PEEKS = /peek|\bdebug(?:ger)?$/i;
/** Data that is put aside, or that mirrors pins. */
export const STORED_NAME = /GPIO|OTP/;
export const STORED_DATA = words("backup initial user mailbox message gpio sram scratch");
export const SENDS = /\b(?:tx|transmit|transmitter|transmission|write|send|input)\b|txfifo/;
export const RECEIVES = /\b(?:rx|receiver?|received|read|output)\b|rxfifo|i\/o/;
export const SENDING_NAME = /(?:^|_)(?:TX|WR|W_?DATA)|TX_?FIFO/;

const ITSELF = "(?:it|this|(?:this|the) (?:status )?(?:register|bit|field|flag)|§)";
const PHRASE_END = "(?= ?(?:$|[,;:()]|(?:or|and|if|when|by|access|operation)\\b))";

/** `§` is the register's own name. A read of some other register, as in "cleared by reading DR", does not count. */
export const CHANGED_BY_READING = either(
  "\\b(?:clear(?:ed|s)?|reset)-(?:on|by|after)-read|\\bread[- ](?:to[- ]|and[- ])?clear\\b|\\brc_r\\b|\\(r/?c\\)",
  `\\b(?:clear(?:ed|s)?|resets?)(?: \\w+){0,3}? (?:on|upon|by|after|when|with) (?:an? |the |each |being |software |cpu )*read(?:ing)?(?: (?:of |from |to |access to )?${ITSELF})?${PHRASE_END}`,
  `\\b(?:clear(?:ed|s)?|resets?)\\b.* (?:when|whenever|after|once|each time) ${ITSELF} (?:is|has been|was) read\\b`,
  `\\bread(?:ing|s)? (?:of |from |to )?${ITSELF}(?: register)? (?:will |also |automatically |to )*(?:clear|reset|pop|remove|advance|increment|latch|lock|acknowledge|claim|start|trigger|release|initiate)(?:e?s)?\\b`,
  `\\bsince (?:the )?last (?:status )?read\\b|\\bsince ${ITSELF} was last read\\b`,
);
/** A read that is only the first step of a sequence changes nothing by itself. */
export const SEQUENCE = /\bfollowed by\b|\bthen\b|\band (?:by )?writ|\b(?:not|never) (?:be )?(?:clear|reset)/;
/** The text of a wide field through which a FIFO is read. */
export const READS_A_FIFO =
  /\bread(?:s|ing)?\b.*\b(?:data|bytes?|words?)\b.*\b(?:from|out of)\b.*\bfifo\b|\bpops?\b.*\bfifo\b/;

export const CLEARING_NAME = /(?:^|_)(?:CLR|CLEAR|EOI)(?:_|$)|ICR$/;
/** Reading these takes an interrupt or a lock. */
export const TAKING_NAME = /(?:^|_)(?:IIR|IAR|IVR|IIDX|CLAIM|CLAIM_?COMPLETE|SPINLOCK|MUTEX)$/;
export const TAKING_TITLE = /\binterrupt (?:id|identification|identity|acknowledge|claim)\b|\bread lock\b/;
/** With no word of status, a mask or a raw state, and no way to write, as in many CAN controllers. */
export const BARE_INTERRUPT_TITLE = /^(?:\w+ )?interrupt (?:and capture )?register$/;
export const INTERRUPT_STATUS_TITLE = /^(?!.*\b(?:mask(?:ed|ing)?|raw|enabled?|active)\b).*\binterrupt (?:status|flag)/;
/** A register through which its neighbours' flags may be cleared. */
export const CLEARS_FLAGS = /CL[RE]|IC[RL]?\d*$|INTC$|IFC|FCR|SCR|ACK|EOI|ISC|CIF|RST/;

// Writing

/** Each bit of such a register sets, clears or toggles a bit that is kept elsewhere. */
export const ALIAS_NAME = either(
  "(?<!OFF|RE|PRE|CHAR|SUB)SET$|(?:CLR|CLEAR|TGL|TOG|TOGGLE|XOR|W1T[SC]|W1[SC])$",
  "(?:^|_)(?:SET|CLR|CLEAR)(?:_|ENA|PEND)",
);
export const ALIAS_TITLE =
  /\b(?:set|clear|toggle)(?:[- ](?:enable|pending))?(?: reg(?:ister)?)?(?: \S{1,2})?$|\b(?:set|clear)-(?:enable|pending)\b/;

/** Most writable bits of such a register are flags. */
export const FLAGS_NAME =
  /FLAGS?$|FLG$|STAT(?:US)?[A-D]?$|STS$|INTST|INTPEND|(?:^|_)(?:INT_?(?:RAW|ST)(?:_|$)|(?:PEND|PENDING|CAUSE)$)/;
/** These stand for other things too, so they count only where there is no title to say. */
export const SHORT_FLAGS_NAME = /(?:^|_)(?:S|[A-Z]?I?SR|T?IFR?|IR|RIS|MIS|ST|INTR|INTF)$|[IF]FR$/;
export const FLAGS_HEAD = /^(?:status|flags?|pending|cause|interrupts?|events?)$/;
export const STATUS_TITLE = /\b(?:status|flags?)\b/;
/** Each bit of such a register governs the flag whose name and text it repeats. */
export const ENABLES_NAME = /(?:^|_)(?:INTE|INTEN|INT_?ENA|IE[RN]?|IM|IMR)$|IMSC$|MA?SK$/;
export const ENABLES_HEAD = /^(?:enables?|mask|force)$/;

export const FLAG_NAME = /(?:IF|IFG|FLAG|FLG|PEND|PENDING|PND|_INT|_IRQ|_ST|_STS|_RAW|OVF|OVR|ERR|DONE|LOST)$/;
export const FLAG_HEAD = /^(?:flags?|pending)$/;
export const FLAG_TITLE = either(
  words("flag pending occurred detected overflow overrun underrun underflow error done complete completed lost status")
    .source,
  "\\b(?:is|gets|are) set (?:when|by|if|on|after|to (?:1|one) (?:when|by|if))\\b|\\bset by hardware\\b|\\binterrupt request\\b",
);
/** Such a bit only governs a flag or a command. */
export const CONTROL_NAME = /(?:IE|EN|ENA|ENB|ENABLE|MASK|MSK|SEL|MODE|POL|DIS)$|^(?:EN|M)_/;
export const CONTROL_TITLE = /^(?:enable|disable|mask|select)s?\b|\binterrupt (?:enable|mask)\b(?! (?:clear|set))/;
export const CONTROL_HEAD = words(
  "enable enabled disable disabled mask masked select selection mode polarity priority configuration direction level length inversion timing",
);

export const COMMAND_NAME = either(
  "(?:^|_)(?:START|STOP|GO|ABORT|TRIG|TRIGGER|FLUSH|CLR|CLEAR|ERASE|RELOAD|UPDATE|CMD|ACK|POP|PUSH|KICK|FEED)(?:_|$)",
  "(?:START|STRT|SWTRI?G|CLR|FLUSH|RESETREQ|SWRST|SWRESET|SOFTRST|SOFT_?RESET|SWREQ)$|^CLR",
);
export const COMMAND_TITLE =
  /^(?:software |soft )?(?:start|stop|abort|trigger|flush|clear)s?\b|\b(?:software|soft) (?:reset|trigger|start)\b|\b(?:start|stop) (?:conversion|condition)\b|\b(?:command|clear|flush)(?: bit)?$/;
/** Text that tells of a write that acts, in words too loose to be sure of. */
export const ACTS_WHEN_WRITTEN = either(
  "\\bwrit(?:e|es|ing|ten)(?: with| to)?(?: an?| logic| logical)* (?:1|one|0|zero)b?\\b.{0,60}\\b(?:clear|reset|toggle|start|trigger|acknowledge|initiate|generate)",
  "\\b(?:clear|reset|toggle)(?:ed|d|s)?\\b.{0,60}\\bwrit(?:e|es|ing|ten)(?: with| to)?(?: an?| logic| logical)* (?:1|one)b?\\b",
  "\\bwrit(?:e|ing)(?: an?)? (?:0|zero)(?:e?s)?\\b.{0,30}\\b(?:no effect|ignored)",
  "\\b(?:self|auto|automatically)[- ]?clear|\\bclear(?:ed|s)? (?:automatically|by hardware|itself)|\\bw1[cst]\\b|/wtc\\b",
);

export const KEY_NAME = /^(?:\w*KEY(?:STAT|CODE)?|PASSWD|PASSWORD|PASSW|PASS|(?:WDT|PMM|FRCTL)PW)$/;
/** Keys that files leave out or get wrong, by the name of the register or of its field. */
export const KNOWN_KEYS = [
  { name: /(?:^|_)(?:AIRCR|AIRCTL)$|^VECT(?:OR)?KEY(?:STAT)?$/, lsb: 16, width: 16, value: 0x05fan },
  { name: /(?:^|_)DHCSR$/, lsb: 16, width: 16, value: 0xa05fn },
  { name: /^PRKEY$/, lsb: 8, width: 8, value: 0xa5n },
] as const;
