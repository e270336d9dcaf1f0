const configuration = (pins: string): string => `
    CNF#:MODE# 3:2+1:0 ${pins}/4 =configuration
    MODE# 1:0 ${pins}/4 =f1-mode
    CNF# 3:2 ${pins}/4 =f1-kind`;

const sources = (register: number, stride: number, parts: string): string => `
  EXTICR${register},EXTICR[${register - 1}] ${parts}
    EXTI# ${stride - 1}:0 x${register * 4 - 4}-${register * 4 - 1} =line-source | EXTI#`;

const allSources = (stride: number, parts = ""): string => [1, 2, 3, 4].map((n) => sources(n, stride, parts)).join("");

/** GPIO, and the external interrupt lines. */
export const PINS = `
=mode pin | the mode of % | input > % {becomes an input/become inputs}; output > % {becomes an output/become outputs}; alternate function > % {switches to its alternate function/switch to their alternate functions}; analog > % {becomes/become} analog
=drive pin | the output type of % | push-pull > % {becomes/become} push-pull; open-drain > % {becomes/become} open-drain
=speed pin | the output speed of % | low speed > % {gets/get} low speed; medium speed > % {gets/get} medium speed; high speed > % {gets/get} high speed; very high speed > % {gets/get} very high speed
=three-speeds pin | the output speed of % | low speed > % {gets/get} low speed; medium speed > % {gets/get} medium speed; 3=high speed > % {gets/get} high speed
=pull pin | the pull resistor of % | no pull > % {gets/get} no pull-up or pull-down; pull-up > % {gets a pull-up/get pull-ups}; pull-down > % {gets a pull-down/get pull-downs}
=level pin | % | low > % {goes/go} low; high > % {goes/go} high
=raise pin acts | % | 1=high > % {goes/go} high
=lower pin acts | % | 1=low > % {goes/go} low
=function pin | the alternate function of % | 0-15=AF{n} > % {takes/take} alternate function AF{n}
=configuration pin | the configuration of % | analog input > % {becomes an analog input/become analog inputs}; output 10 MHz > % {becomes a push-pull output/become push-pull outputs}, up to 10 MHz; output 2 MHz > % {becomes a push-pull output/become push-pull outputs}, up to 2 MHz; output 50 MHz > % {becomes a push-pull output/become push-pull outputs}, up to 50 MHz; floating input > % {becomes a floating input/become floating inputs}; open-drain output 10 MHz > % {becomes an open-drain output/become open-drain outputs}, up to 10 MHz; open-drain output 2 MHz > % {becomes an open-drain output/become open-drain outputs}, up to 2 MHz; open-drain output 50 MHz > % {becomes an open-drain output/become open-drain outputs}, up to 50 MHz; input with pull > % {becomes an input/become inputs} with pull-up or pull-down; alternate push-pull 10 MHz > % {becomes/become} alternate function push-pull, up to 10 MHz; alternate push-pull 2 MHz > % {becomes/become} alternate function push-pull, up to 2 MHz; alternate push-pull 50 MHz > % {becomes/become} alternate function push-pull, up to 50 MHz; 13=alternate open-drain 10 MHz > % {becomes/become} alternate function open-drain, up to 10 MHz; alternate open-drain 2 MHz > % {becomes/become} alternate function open-drain, up to 2 MHz; alternate open-drain 50 MHz > % {becomes/become} alternate function open-drain, up to 50 MHz
=f1-mode pin | the mode of % | input > % {becomes an input/become inputs}; output 10 MHz > % {becomes an output/become outputs}, up to 10 MHz; output 2 MHz > % {becomes an output/become outputs}, up to 2 MHz; output 50 MHz > % {becomes an output/become outputs}, up to 50 MHz
=f1-kind pin | the configuration of % | analog or push-pull > % {becomes/become} analog if an input, push-pull if an output; floating or open-drain > % {becomes/become} floating if an input, open-drain if an output; pulled or alternate push-pull > % {becomes/become} pulled if an input, alternate function push-pull if an output; alternate open-drain > % {becomes/become} alternate function open-drain

GPIO?,GPIO
  MODER @!F1
    MODER#,MODE# 1:0 x0-15 =mode
  OTYPER @!F1
    OT# 0 x0-15 =drive
  OSPEEDR,OSPEEDER @!F1
    OSPEEDR#,OSPEED#,OSPEEDER# 1:0 x0-15 @F0|F3 =three-speeds
    OSPEEDR#,OSPEED#,OSPEEDER# 1:0 x0-15 @!F0|F3 =speed
  PUPDR @!F1
    PUPDR#,PUPD# 1:0 x0-15 =pull
  AFRL,AFR[0] @!F1
    AFRL#,AFSEL#,AFR# 3:0 x0-7 =function
  AFRH,AFR[1] @!F1
    AFRH#,AFSEL#,AFR# 3:0 x8-15 =function
  CRL,CR[0] @F1${configuration("x0-7")}
  CRH,CR[1] @F1${configuration("x8-15")}
  IDR
    IDR#,ID# 0 x0-15 pin
  ODR
    ODR#,OD# 0 x0-15 =level
  BSRR
    BS# 0 x0-15 =raise
    BR# 16 x0-15 unless:BS# =lower
  BRR @!F2|F4|F7|H7
    BR# 0 x0-15 =lower

=line-source | the source of % | PA# > connects PA# to %; PB# > connects PB# to %; PC# > connects PC# to %; PD# > connects PD# to %; PE# > connects PE# to %
=unmask | the interrupt mask of % | masked > masks the interrupt of %; unmasked > unmasks the interrupt of %
=unmask-event | the event mask of % | masked > masks the event of %; unmasked > unmasks the event of %
=rising | the rising-edge trigger of % | not on rising edges > % {does/do} not trigger on rising edges; rising edge > % {triggers/trigger} on rising edges
=falling | the falling-edge trigger of % | not on falling edges > % {does/do} not trigger on falling edges; falling edge > % {triggers/trigger} on falling edges
=trigger acts | the software trigger of % | 1=triggered > triggers % by software

EXTI
  IMR,IMR1,IMR[0],CPUIMR1,C1IMR1
    MR#,IM# 0 x0-15 =unmask | EXTI#
  EMR,EMR1,EMR[0],CPUEMR1,C1EMR1
    MR#,EM# 0 x0-15 =unmask-event | EXTI#
  RTSR,RTSR1,RTSR[0]
    TR#,RT# 0 x0-15 =rising | EXTI#
  FTSR,FTSR1,FTSR[0]
    TR#,FT# 0 x0-15 =falling | EXTI#
  SWIER,SWIER1,SWIER[0]
    SWIER#,SWI# 0 x0-15 =trigger | EXTI#
  PR,PR1,PR[0],CPUPR1,C1PR1
    PR#,PIF# 0 x0-15 w1c | the pending flag of EXTI#
  RPR1,RPR[0]
    RPIF# 0 x0-15 w1c | the rising-edge pending flag of EXTI#
  FPR1,FPR[0]
    FPIF# 0 x0-15 w1c | the falling-edge pending flag of EXTI#${allSources(8, "@G0|C0|U0|L5|U3|U5|H5|WBA|N6")}
AFIO @F1${allSources(4)}
  MAPR
    SPI1_REMAP 0 =remap | SPI1
    I2C1_REMAP 1 =remap | I2C1
    USART1_REMAP 2 =remap | USART1
    USART2_REMAP 3 =remap | USART2
    SWJ_CFG 26:24 | the debug port | JTAG and SWD; JTAG without NJTRST and SWD; SWD only > turns JTAG off and keeps SWD; 4=off > turns JTAG and SWD off
=remap | the pin mapping of % | default pins > puts % on {its/their} default pins; remapped > remaps % to {its/their} other pins
SYSCFG,SYSCFGCOMP @F0|F2|F3|F4|F7|L0|L1|L4|G4|H7[2-5AB]|WB[1-5]|WL[5E]${allSources(4)}
`;
