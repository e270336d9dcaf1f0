const channels = (first: number): string => {
  const row = `x${first}-${first + 1}/8`;
  return `
    CC#S 1:0 ${row} =direction | channel #
    OC#FE 2 ${row} unless:CC#S | the fast output of channel #
    OC#PE 3 ${row} unless:CC#S | the preload of channel #
    OC#M 16+6:4 ${row} unless:CC#S @extended =compare | channel #
    OC#M 6:4 ${row} unless:CC#S =compare | channel #
    OC#CE 7 ${row} unless:CC#S | clearing by ETR for channel #
    IC#PSC 3:2 ${row} if:CC#S | the capture prescaler of channel # | every edge; every 2 edges; every 4 edges; every 8 edges
    IC#F 7:4 ${row} if:CC#S | the input filter of channel # | =filter`;
};

export const TIMERS = `
@extended = F3[0-6]|F39|F7|G|C|H|L4|L5|U|W|N|MP
=run main | % | stopped > stops %; running > starts %
=direction | the direction of % | output > % {becomes an output/become outputs}; input > % {becomes an input that captures its own pin/become inputs that capture their own pins}; input from its pair > % {becomes an input/become inputs}, from the pin of the pair's other channel; input from TRC > % {becomes an input/become inputs}, from the trigger TRC
=compare | the mode of % | frozen; active on match; inactive on match; toggle on match; forced inactive; forced active; PWM mode 1; PWM mode 2; retriggerable one-pulse mode 1; retriggerable one-pulse mode 2; 12=combined PWM mode 1; combined PWM mode 2; asymmetric PWM mode 1; asymmetric PWM mode 2
=filter | % | none; 2 samples; 4 samples; 8 samples; 6 samples at fDTS ÷ 2; 8 samples at fDTS ÷ 2; 6 samples at fDTS ÷ 4; 8 samples at fDTS ÷ 4; 6 samples at fDTS ÷ 8; 8 samples at fDTS ÷ 8; 5 samples at fDTS ÷ 16; 6 samples at fDTS ÷ 16; 8 samples at fDTS ÷ 16; 5 samples at fDTS ÷ 32; 6 samples at fDTS ÷ 32; 8 samples at fDTS ÷ 32
=polarity | the polarity of % | active high > % {is/are} active high, or {captures/capture} rising edges; active low > % {is/are} active low, or {captures/capture} falling edges
=slave | % | off; encoder mode 1; encoder mode 2; encoder mode 3; reset mode; gated mode; trigger mode; external clock mode 1; combined reset and trigger mode

TIM#
  CR1
    CEN 0 =run | $
    UDIS 1 | update events | allowed > allows update events; disabled > disables update events
    URS 2 | the source of update interrupts | any update; overflow only
    OPM 3 | one-pulse mode
    DIR 4 | the counting direction | up > counts up; down > counts down
    CMS 6:5 | the alignment | edge-aligned; center-aligned mode 1; center-aligned mode 2; center-aligned mode 3
    ARPE 7 | the auto-reload preload
    CKD 9:8 | the clock for dead time and filters | ÷1; ÷2; ÷4
  CR2
    MMS 6:4 | the trigger output TRGO | reset; enable; update; compare pulse; OC1REF; OC2REF; OC3REF; OC4REF
    TI1S 7 | the input TI1 | channel 1's pin; the XOR of channels 1 to 3
  SMCR
    SMS 16+2:0 @extended | the slave mode | =slave
    SMS 2:0 | the slave mode | =slave
    TS 6:4 | the trigger input | ITR0; ITR1; ITR2; ITR3; TI1F_ED; TI1FP1; TI2FP2; ETRF
    MSM 7 | master/slave mode
    ETF 11:8 | the external trigger's filter | =filter
    ETPS 13:12 | the external trigger's prescaler | ÷1; ÷2; ÷4; ÷8
    ECE 14 | external clock mode 2
    ETP 15 | the external trigger's polarity | rising edge; falling edge
  DIER
    UIE 0 | the update interrupt
    CC#IE 1 x1-4 | the capture/compare interrupt of channel #
    TIE 6 | the trigger interrupt
    BIE 7 | the break interrupt
    UDE 8 | the update DMA request
    CC#DE 9 x1-4 | the DMA request of channel #
    TDE 14 | the trigger DMA request
  SR
    UIF 0 w0c | the update interrupt flag
    CC#IF 1 x1-4 w0c | the capture/compare flag of channel #
    TIF 6 w0c | the trigger flag
    BIF 7 w0c | the break flag
    CC#OF 9 x1-4 w0c | the overcapture flag of channel #
  EGR
    UG 0 does acts | generates an update, which restarts the count and loads the preloaded registers
    CC#G 1 x1-4 does acts | generates a capture/compare event on channel #
  CCMR1,CCMR1_OUTPUT,CCMR1_INPUT${channels(1)}
  CCMR2,CCMR2_OUTPUT,CCMR2_INPUT${channels(3)}
  CCER
    CC#E 0 x1-4/4 | channel #
    CC#P 1 x1-4/4 =polarity | channel #
    CC#NE 2 x1-3/4 | the complementary output of channel #
  CNT
    CNT all | the count of $
  PSC
    PSC all | the prescaler of $ | 0-65535=÷{n+1}
  ARR
    ARR all | the auto-reload value of $
  RCR
    REP all | the repetition count of $
  CCR#
    CCR# all | the capture/compare value of channel #
  BDTR
    DTG 7:0 | the dead time code
    BKE 12 | the break input
    AOE 14 | automatic output enable
    MOE 15 | the main output of $
`;
