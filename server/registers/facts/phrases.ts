/** The words in which descriptions state a register's behaviour. They are matched against lower-case sentences. */

/** Stands in a sentence for the name of the field or register that is being described. */
export const OWN_NAME = "§";

const NOUN = "(?:(?:status|interrupt|error|event) )?(?:bit|flag|field|register)s?";
/** Beyond doubt the thing described. */
const CERTAIN = `(?:(?:this|these) ${NOUN}|(?:the |this )?${OWN_NAME}(?: ${NOUN})?|itself|self)`;
/** The thing described, unless the text is about something else as well. */
const LIKELY = `(?:it|they|them|this|(?:(?:the|each|a|that|all) )?${NOUN})`;
const SELF = `(?:${CERTAIN}|${LIKELY})`;
const END =
  "(?= ?(?:$|[,;:()]|(?:and|or|but|when|after|before|if|(?:through|by) software|except|to (?:0|zero|clear)|in software)\\b))";

const AGENT = "(?:(?:the )?(?:software|sw|s/w|user|cpu|firmware|application|host),? )";
const VALUE = "(?:(?:an?|logic|logical|value|of) )*(?<value>1|one|0|zero)(?:s|b)?\\b";
const WRITE = `(?:writ(?:e|es|ing|ten|ting)|wirte) (?:(?:it|this bit) )?(?:(?:to|at|with) )?${VALUE}`;
const TO_SELF = `(?: (?:to|into|on|in) (?:\\S+ or )?${SELF}(?: location| position)?)?`;
const CLEARED = "(?:clear(?:ed|d)?|reset)(?: to (?:0|zero))?(?: only| manually)?";
const AUXILIARY = "(?:is|are|(?:can|must|will|should|may|needs? to|has to)(?: only| also)? be|also can be)";
/** The subject stands before the verb, or opens the sentence as in "this bit is set by hardware and cleared by". */
const SUBJECT =
  `(?:(?:^|[,:(] ?|\\b(?:and|but|this case) )(?:${SELF} )?|^(?:${SELF} (?:is|are)|set)\\b.* (?:and|but|or) )` +
  `(?:${AUXILIARY} )?(?:only |auto |automatically )?`;

function any(...sources: string[]): RegExp[] {
  return sources.map((source) => new RegExp(source));
}

/** Each has a group `value`: what must be written. */
export const CLEARED_BY_WRITING = any(
  `${SUBJECT}${CLEARED} (?:by |when |whenever |on |with )(?:it by |(?:[a-z]+ ){1,2}or (?:by )?)?${AGENT}?(?:\\(?by |with )?(?:a )?${WRITE}${TO_SELF}${END}`,
  `\\bclear ${SELF}(?: manually)?,? (?:by |on |${AGENT}(?:must|should|can) )${WRITE}${TO_SELF}${END}`,
  `(?<!(?:not|never|dont) |cleared \\()\\b${WRITE}${TO_SELF},? (?:to |will |can )?clears?(?: ${SELF})?${END}`,
  `\\b${WRITE} (?:to|into) this bit(?: location)? (?:will )?clears? the interrupt(?: request)?${END}`,
  `\\b${WRITE} to this bit location (?:will )?clears? the (?:\\w+ ){0,3}(?:interrupt|alarm)${END}`,
  `(?:^|, )${SELF} (?:stays|remains) set until ${VALUE} is written to ${SELF}${END}`,
  `^(?<value>1) = clear (?:the )?(?:correspond\\w* )?pending interrupt$`,
  `\\bwrite-(?<value>1|one|0|zero)-(?:to-)?clear\\b`,
  `\\b(?:r/?)?w(?<value>1|0)c\\b`,
);

/** The title of a register of flags that a 1 clears. */
export const FLAG_REGISTER = /\bflag status and clear\b/;

/** Bits that start an action read back as 0, so writing them back does nothing. */
export const COMMAND = /\bself.?clear|\b(?:always )?reads? (?:back )?(?:as |returns? )?(?:0|zero)\b/;
export const COMMAND_NAME = /(?:CLR|CLEAR|FLUSH)(?:\d*$|_)|^(?:CLR|CLEAR|FLUSH)/i;
export const COMMAND_TITLE =
  /^(?:clears?|flush(?:es)?|resets?) (?:the|all|\w+ fifo|fifo|counter)\b|^(?:\w+ ){0,2}(?:fifo|counter|buffer) (?:clear|flush|reset)(?: bit)?$/;

/** The title of a control bit, whose text may go on to speak of the flag that it governs. */
export const CONTROL_TITLE = /\b(?:enables?|disables?|mask|select|selection)\b/;
export const FLAG_TITLE = /\b(?:flag|status)(?: bit)?(?: \(.*\))?$/;
export const NAMES_ITSELF = new RegExp(`\\bthis bit\\b|${OWN_NAME}`);

const THIS_REGISTER = `(?:${CERTAIN}|it|the register)`;

export const CLEARED_BY_READING = any(
  `${SUBJECT}${CLEARED} (?:by|on|upon|after|when) (?:an? |first )?${AGENT}?read(?:ing)?(?: (?:of |from )?${THIS_REGISTER})?${END}`,
  `${SUBJECT}(?:will )?${CLEARED} (?:when|whenever|after) ${THIS_REGISTER} (?:is |be |has been )?read\\b`,
  `(?:^|\\()read(?:[- ]to)?[- ]clear${END}`,
  `\\bread(?:ing)? (?:of |from )?${THIS_REGISTER} (?:will |also |automatically |to )?(?:clears?|resets?) ${SELF}${END}`,
);

const DATA = "(?:data|buffer|fifo|holding)";

export const READ_HAS_EFFECT = any(
  `\\bread(?:ing|s)? (?:of |from )?${THIS_REGISTER} (?:will |also |automatically |to )?(?:clear|pop|remove|reset|advance)s?\\b`,
  `\\beach read (?:pops|removes)\\b`,
);

/** The title of a register that hands over received data, and so gives it up. */
export const RECEIVED_DATA = any(
  `^(?:\\w+ ){0,2}(?:receiver?|received|rx)(?: and transmit(?:ter)?|/tx)?(?: ${DATA})+(?: register)?(?: \\d+| \\(.*\\))?$`,
  `^(?!tx|transmit)(?:\\w+ )?fifo (?:read )?data(?: out| port)?(?: register)?$`,
);

export const WRITE_PROTECTED = any(
  `\\((?:write[- ]?)?protect(?:ed|ion)?(?: bits?| register)?\\)`,
  `(?:^|: )${CERTAIN} (?:is|are) (?:an? |the )?(?:write[- ])?protected(?: bits?| register)?(?= ?(?:$|[,;]|and|which|by))`,
  `(?:^|: )this is an? (?:write[- ])?protected (?:bit|register)`,
);

export const READ_ONLY = any(`\\(read[- ]only\\)`, `(?:^|: )${CERTAIN} (?:is|are) read[- ]only$`);
export const READ_WRITE = /\(read ?[/-] ?write\)/;
export const WRITE_ONLY = any(`\\(write[- ]only\\)`, `(?:^|: )${CERTAIN} (?:is|are) write[- ]only$`);

/** Text that tells of a write that clears, in whatever words, casts doubt on its own "read only". */
export const WRITE_THAT_CLEARS =
  /\bwrit\w* (?:a )?(?:1|one|0|zero)\b.*\bclear|\bclear.*\bwrit\w* (?:a )?(?:1|one|0|zero)\b/;
