/**
 * Constants of registers whose headers do not say which they are: older MSP430 headers list a module's registers, and
 * then all their bits. Only the names are here; the bits come from the header. The list is model-labelled.
 */
const TIES: Readonly<Record<string, string>> = {
  DCOCTL: "MOD DCO",
  BCSCTL1: "RSEL DIVA XT5V XTS XT2OFF",
  BCSCTL2: "DCOR DIVS SELS DIVM SELM",
  BCSCTL3: "LFXT1OF XT2OF XCAP LFXT1S XT2S",
  FCTL1: "ERASE MERAS WRT BLKWRT EEI EEIEX",
  FCTL2: "FN FSSEL",
  FCTL3: "BUSY KEYV ACCVIFG WAIT LOCK EMEX LOCKA FAIL",
  "TA\\d?CTL": "TASSEL ID MC TACLR TAIE TAIFG",
  "TB\\d?CTL": "TBCLGRP CNTL TBSSEL ID MC TBCLR TBIE TBIFG",
  "T[AB]\\d?CCTL\\d": "CM CCIS SCS SCCI CLLD CAP OUTMOD CCIE CCI OUT COV CCIFG",
  CACTL1: "CAIFG CAIE CAIES CAON CAREF CARSEL CAEX",
  CACTL2: "CAOUT CAF P2CA CASHORT",
  "UCA\\dCTL0": "UCPEN UCPAR UCMSB UC7BIT UCSPB UCMODE UCSYNC UCCKPH UCCKPL UCMST",
  "UCB\\dCTL0": "UCCKPH UCCKPL UCMSB UC7BIT UCMST UCMODE UCSYNC UCA10 UCSLA10 UCMM",
  "UCA\\dCTL1": "UCSSEL UCRXEIE UCBRKIE UCDORM UCTXADDR UCTXBRK UCSWRST",
  "UCB\\dCTL1": "UCSSEL UCTR UCTXNACK UCTXSTP UCTXSTT UCSWRST",
  "UCA\\dMCTL": "UCBRF UCBRS UCOS16",
  "UCA\\dSTAT": "UCLISTEN UCFE UCOE UCPE UCBRK UCRXERR UCADDR UCBUSY",
  "UCB\\dSTAT": "UCLISTEN UCFE UCOE UCBUSY UCSCLLOW UCGC UCBBUSY UCNACKIFG UCSTPIFG UCSTTIFG UCALIFG",
};

/** Matches the names of a register's constants: each field's own, its numbered bits' and its values'. */
export function knownTiesOf(register: string): RegExp | undefined {
  const fields = Object.entries(TIES).find(([name]) => new RegExp(`^${name}$`).test(register))?.[1];
  return fields === undefined ? undefined : new RegExp(`^(${fields.replaceAll(" ", "|")})(\\d|_\\d+|__\\w+)?$`);
}
