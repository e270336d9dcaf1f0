/** Oscillators, the PLL and the bus prescalers. */
export const CLOCKS = `
@early = F0|F1|F2|F3|F4|F7
@f103 = F10[123]|F10X(?!CL|..VL)
@multiplied = F0|F3|F100|f103
@vco = F2|F4|F7
@low-power = L0|L1|L4|L5|WB[1-5]|WL[5E]
=oscillator | % | off > turns off %; on > turns on %
=ahb | % | 0=÷1; 8=÷2; ÷4; ÷8; ÷16; ÷64; ÷128; ÷256; ÷512
=apb | % | 0-3=÷1; ÷2; ÷4; ÷8; ÷16
=even | % | ÷2; ÷4; ÷6; ÷8
=by-one-more | % | 0-127=÷{n+1}
=early-source | % | HSI; HSE; the PLL
=low-power-source | % | MSI; HSI; HSE; the PLL
=h-source | % | HSI; CSI; HSE; PLL1
=mco | % | 0-3=÷1; ÷2; ÷3; ÷4; ÷5

RCC @!MP|WB0|WL3|N6
  CR
    HSION 0 @early|L0|L1|H5|H7 =oscillator | the HSI oscillator
    HSIRDY 1 @early|L1|H5 flag | HSI ready
    HSEON 16 @!C5 =oscillator | the HSE oscillator
    HSERDY 17 @!C5 flag | HSE ready
    HSEBYP 18 @early|L0|L1|L4|G0|G4|C0|H5|H7 | the HSE bypass, for an external clock
    CSSON 19 @early|L4|G0|G4|C0 | the clock security system
    PLLON 24 @early|low-power|G0|G4 =oscillator | the PLL
    PLLRDY 25 @early|low-power|G0|G4 flag | PLL locked
    HSION 8 @L4|L5|G0|G4|C0|U0|U5|WB|WL =oscillator | the HSI oscillator
    HSIRDY 10 @L4|L5|G0|G4|C0|U0|U5|WB|WL flag | HSI ready
    MSION 0 @L4|L5|U0|WB[1-5]|WL =oscillator | the MSI oscillator
    MSIRDY 1 @L4|L5|U0|WB[1-5]|WL flag | MSI ready
    MSIRANGE 7:4 @L4|L5|U0|WB[1-5]|WL | the MSI frequency | 100 kHz; 200 kHz; 400 kHz; 800 kHz; 1 MHz; 2 MHz; 4 MHz; 8 MHz; 16 MHz; 24 MHz; 32 MHz; 48 MHz
    PLL*ON * =oscillator | PLL*
    ?SI#ON * =oscillator | the ?SI# oscillator
  CFGR,CFGR1
    SW 1:0 @early | the system clock | =early-source
    SWS 3:2 @early status | the system clock in use | =early-source
    SW 1:0 @low-power | the system clock | =low-power-source
    SWS 3:2 @low-power status | the system clock in use | =low-power-source
    SW 1:0 @G4 | the system clock | 1=HSI; HSE; the PLL
    SWS 3:2 @G4 status | the system clock in use | 1=HSI; HSE; the PLL
    SW 2:0 @G0 | the system clock | HSI; HSE; the PLL; LSI; LSE
    SWS 5:3 @G0 status | the system clock in use | HSI; HSE; the PLL; LSI; LSE
    SW * @C0 | the system clock | HSI; HSE; 3=LSI; LSE
    SW 2:0 @U0 | the system clock | MSI; HSI; HSE; the PLL; LSI; LSE
    SW * @H5|H7 | the system clock | =h-source
    SWS * @H5|H7 status | the system clock in use | =h-source
    SW 1:0 @U5 | the system clock | MSIS; HSI; HSE; PLL1
    SW 1:0 @U3 | the system clock | MSIS; HSI; HSE
    SW 1:0 @WBA | the system clock | HSI; 2=HSE; PLL1
    HPRE 7:4 @early|low-power|G4 | the AHB prescaler | =ahb
    HPRE 11:8 @G0|C0|U0 | the AHB prescaler | =ahb
    PPRE 10:8 @F0 | the APB prescaler | =apb
    PPRE 14:12 @G0|C0|U0 | the APB prescaler | =apb
    PPRE1 10:8 @F1|F3|low-power|G4 | the APB1 prescaler | =apb
    PPRE2 13:11 @F1|F3|low-power|G4 | the APB2 prescaler | =apb
    PPRE1 12:10 @vco | the APB1 prescaler | =apb
    PPRE2 15:13 @vco | the APB2 prescaler | =apb
    ADCPRE 15:14 @F1|F37 | the ADC prescaler | =even
    PLLSRC 16 @F1 | the PLL's input | HSI ÷ 2; HSE
    PLLSRC 16 @L0|L1 | the PLL's input | HSI; HSE
    PLLXTPRE 17 @f103 | the HSE divider before the PLL | ÷1; ÷2
    PLLMULL,PLLMUL 21:18 @multiplied | the PLL multiplier | 0-14=×{n+2}
    PLLMUL 21:18 @L0|L1 | the PLL multiplier | ×3; ×4; ×6; ×8; ×12; ×16; ×24; ×32; ×48
    PLLDIV 23:22 @L0|L1 | the PLL divider | 1=÷2; ÷3; ÷4
    USBPRE 22 @f103 | the USB prescaler | ÷1.5; ÷1
    MCO,MCOSEL * @f103 | the clock output MCO | off; 4=the system clock; HSI; HSE; the PLL ÷ 2
    MCO1,MCO1SEL 22:21 @vco | the clock output MCO1 | HSI; LSE; HSE; the PLL
    MCO1PRE 26:24 @vco | the MCO1 prescaler | =mco
    MCO2PRE 29:27 @vco | the MCO2 prescaler | =mco
    MCO2,MCO2SEL 31:30 @vco | the clock output MCO2 | the system clock; PLLI2S; HSE; the PLL
  CFGR2
    PREDIV 3:0 @F0|F3 | the divider before the PLL | =by-one-more
    HPRE 3:0 @H5|U3|U5 | the AHB prescaler | =ahb
    PPRE1 6:4 @H5|U3|U5|WBA | the APB1 prescaler | =apb
    PPRE2 10:8 @H5|U3|U5|WBA | the APB2 prescaler | =apb
  D1CFGR @H7[2-5]
    HPRE 3:0 | the AHB prescaler | =ahb
    D1PPRE 6:4 | the APB3 prescaler | =apb
    D1CPRE 11:8 | the core's prescaler | =ahb
  D2CFGR @H7[2-5]
    D2PPRE1 6:4 | the APB1 prescaler | =apb
    D2PPRE2 10:8 | the APB2 prescaler | =apb
  PLLCKSELR @H7
    PLLSRC 1:0 | the PLLs' input | HSI; CSI; HSE
  PLLCFGR @vco
    PLLM 5:0 | the PLL's input divider | 2-63=÷{n}
    PLLN 14:6 | the PLL multiplier | 50-432=×{n}
    PLLP 17:16 | the PLL's divider for the system clock | =even
    PLLSRC 22 | the PLL's input | HSI; HSE
    PLLQ 27:24 | the PLL's divider for USB | 2-15=÷{n}
  PLLCFGR @L4|L5|G0|G4|U0|WB[1-5]|WL
    PLLSRC 1:0 @!G0|G4 | the PLL's input | 1=MSI; HSI; HSE
    PLLSRC 1:0 @G0|G4 | the PLL's input | 2=HSI; HSE
    PLLM * | the PLL's input divider | =by-one-more
    PLLN * | the PLL multiplier | 8-86=×{n}
    PLLR 26:25 @L4|L5|G4 | the PLL's divider for the system clock | =even
    PLLR 31:29 @G0|U0|WB|WL | the PLL's divider for the system clock | 1-7=÷{n+1}
    PLL?EN * | the PLL's ? output
  BDCR,CSR
    LSEON * =oscillator | the LSE oscillator
    LSERDY * flag | LSE ready
    LSION * =oscillator | the LSI oscillator
    LSIRDY * flag | LSI ready
    RTCSEL * @early|L0|L1|L4|G0|G4|H7 | the RTC's clock | none; LSE; LSI; HSE
    RTCEN * | the RTC's clock
    BDRST * =reset | the backup domain
    RMVF * does | clears the reset flags
`;
