const CONVERSION = (rows: string, first = "4:0", stride = 5): string => `
    SQ# ${first} ${rows}/${stride} | regular conversion # | 0-19=channel {n}`;

const CONTROL = `
  CR
    ADEN 0 does | enables $
    ADDIS 1 does | disables $
    ADSTART 2 does | starts converting
    ADSTP 4 does | stops converting
    ADVREGEN 28 @!F0|F3 | the ADC's voltage regulator
    DEEPPWD * | deep power-down
    ADCAL 31 does | starts the calibration
  ISR
    ADRDY 0 w1c | the ready flag
    EOC 2 w1c | the end-of-conversion flag
    EOS,EOSEQ 3 w1c | the end-of-sequence flag
    OVR 4 w1c | the overrun flag
  IER
    EOCIE 2 | the end-of-conversion interrupt
    EOSIE,EOSEQIE 3 | the end-of-sequence interrupt
    OVRIE 4 | the overrun interrupt
  CFGR,CFGR1
    DMAEN * | DMA requests
    DMACFG * | the DMA mode | one shot; circular
    RES 4:3 @small|F3|L4|L5|G4|H5|WB[1-5] | the resolution | =resolution
    ALIGN * | the data alignment | right; left
    EXTEN 11:10 | the external trigger | =edge
    OVRMOD 12 | what an overrun does | keeping the old data; overwriting the old data
    CONT 13 =continuous`;

/** The ADC: that of the F1, that of the F2, F4 and F7, and the later ones, with or without a sequence of their own. */
export const ANALOG = `
@adc-f1 = F1|F37
@adc-f4 = F2|F4|F7
@small = F0|L0|G0|C0|U0|WL[5E]
@sequenced = F3[0-69]|L4|L5|G4|H5|H7|WB[35]
=resolution | % | 12 bits; 10 bits; 8 bits; 6 bits
=edge | % | none; rising edge; falling edge; both edges
=continuous | the conversion mode | single > converts once for each start; continuous > converts continuously
=sampling-f1 | % | 1.5 cycles; 7.5 cycles; 13.5 cycles; 28.5 cycles; 41.5 cycles; 55.5 cycles; 71.5 cycles; 239.5 cycles
=sampling-f4 | % | 3 cycles; 15 cycles; 28 cycles; 56 cycles; 84 cycles; 112 cycles; 144 cycles; 480 cycles
=sampling-f3 | % | 1.5 cycles; 2.5 cycles; 4.5 cycles; 7.5 cycles; 19.5 cycles; 61.5 cycles; 181.5 cycles; 601.5 cycles
=sampling-l4 | % | 2.5 cycles; 6.5 cycles; 12.5 cycles; 24.5 cycles; 47.5 cycles; 92.5 cycles; 247.5 cycles; 640.5 cycles
=sampling-h7 | % | 1.5 cycles; 2.5 cycles; 8.5 cycles; 16.5 cycles; 32.5 cycles; 64.5 cycles; 387.5 cycles; 810.5 cycles
=sampling-g0 | % | 1.5 cycles; 3.5 cycles; 7.5 cycles; 12.5 cycles; 19.5 cycles; 39.5 cycles; 79.5 cycles; 160.5 cycles
=length | % | 0=1 conversion; 1-15={n+1} conversions
=select | the selection of % | left out > leaves out %; selected > selects % for conversion

ADC# @adc-f1|adc-f4|L1
  SR
    AWD 0 w0c | the analog watchdog flag
    EOC,EOS,EOCS 1 w0c | the end-of-conversion flag
    JEOC,JEOS 2 w0c | the injected end-of-conversion flag
    STRT 4 w0c | the started flag
    OVR 5 @!adc-f1 w0c | the overrun flag
  CR1
    AWDCH 4:0 | the analog watchdog's channel
    EOCIE,EOSIE,EOCSIE 5 | the end-of-conversion interrupt
    AWDIE 6 | the analog watchdog interrupt
    SCAN 8 | scan mode
    DISCEN 11 | discontinuous mode
    AWDEN 23 | the analog watchdog
    RES 25:24 @!adc-f1 | the resolution | =resolution
    OVRIE 26 @!adc-f1 | the overrun interrupt
  CR2
    ADON 0 @!adc-f1 main | $
    ADON 0 @adc-f1 main | $ | off > disables $; on > enables $, or starts a conversion if it is on already
    CONT 1 =continuous
    CAL 2 @adc-f1 does | starts the calibration
    RSTCAL 3 @adc-f1 does | resets the calibration
    DMA 8 | DMA requests
    DDS 9 @!adc-f1 | the DMA requests after the last transfer | stopped > stops DMA requests after the last transfer; continued > keeps up DMA requests as long as data is converted
    EOCS 10 @!adc-f1 | the end-of-conversion signal | each sequence > raises EOC after each sequence; each conversion > raises EOC after each conversion
    ALIGN 11 | the data alignment | right; left
    EXTSEL 19:17 @adc-f1 | the trigger | 7=software start
    EXTTRIG 20 @adc-f1 | the external trigger
    SWSTART 22 @adc-f1 does | starts converting
    TSVREFE 23 @adc-f1 | the temperature sensor and VREFINT
    EXTEN 29:28 @!adc-f1 | the external trigger | =edge
    SWSTART 30 @!adc-f1 does | starts converting
  SMPR1 @!L1
    SMP# 2:0 x10-17 @adc-f1 | the sampling time of channel # | =sampling-f1
    SMP# 2:0 x10-18 @adc-f4 | the sampling time of channel # | =sampling-f4
  SMPR2 @!L1
    SMP# 2:0 x0-9 @adc-f1 | the sampling time of channel # | =sampling-f1
    SMP# 2:0 x0-9 @adc-f4 | the sampling time of channel # | =sampling-f4
  SQR1 @!L1${CONVERSION("x13-16")}
    L 23:20 | the sequence's length | =length
  SQR2 @!L1${CONVERSION("x7-12")}
  SQR3 @!L1${CONVERSION("x1-6")}
  SMPR3 @L1
    SMP# 2:0 x0-9 | the sampling time of channel # | 4 cycles; 9 cycles; 16 cycles; 24 cycles; 48 cycles; 96 cycles; 192 cycles; 384 cycles
  SQR5 @L1${CONVERSION("x1-6")}
ADC,ADC*COMMON,CADC,COMMONADC @adc-f4
  CCR
    ADCPRE 17:16 | the ADC prescaler | =even
    VBATE 22 | the VBAT channel
    TSVREFE 23 | the temperature sensor and VREFINT
ADC#,ADC*COMMON @small|sequenced
  CCR
    VREFEN * | VREFINT
    TSEN,VSENSEEN,VSENSESEL * | the temperature sensor
ADC# @small|sequenced|U3|U5|WBA|N6${CONTROL}
ADC# @small
  CHSELR @F0|L0
    CHSEL# 0 x0-15 =select | channel #
  SMPR
    SMP,SMPR 2:0 @F0 | the sampling time | =sampling-f1
    SMP,SMPR 2:0 @L0 | the sampling time | =sampling-g0
    SMP# 2:0 x1-2/4 @!F0|L0 | sampling time # | =sampling-g0
ADC# @sequenced
  SMPR1
    SMP# 5:3 x1-9 @F3 | the sampling time of channel # | =sampling-f3
    SMP# 2:0 x0-9 @H7[45AB] | the sampling time of channel # | =sampling-h7
    SMP# 2:0 x0-9 @!F3|H7 | the sampling time of channel # | =sampling-l4
  SMPR2
    SMP# 2:0 x10-18 @F3 | the sampling time of channel # | =sampling-f3
    SMP# 2:0 x10-19 @H7[45AB] | the sampling time of channel # | =sampling-h7
    SMP# 2:0 x10-18 @!F3|H7 | the sampling time of channel # | =sampling-l4
  SQR1
    L 3:0 | the sequence's length | =length${CONVERSION("x1-4", "10:6", 6)}
  SQR2${CONVERSION("x5-9", "4:0", 6)}
ADC#
  DR
    DATA all | the conversion's result

DAC# @F0|F1|F2|F4|F7|L0|L1
  CR
    EN# 0 x1-2/16 | DAC channel #
    BOFF# 1 x1-2/16 | the output buffer of channel # | on > turns on the output buffer of channel #; off > turns off the output buffer of channel #
    TEN# 2 x1-2/16 | the trigger of channel #
    DMAEN# 12 x1-2/16 | DMA for channel #
  DHR12R#
    DACC#DHR all | the 12-bit output of DAC channel #
`;
