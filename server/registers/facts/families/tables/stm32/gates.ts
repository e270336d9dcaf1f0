const APB1_F1 =
  "TIM2 TIM3 TIM4 TIM5 TIM6 TIM7 11=WWDG 14=SPI2 SPI3 17=USART2 USART3 UART4 UART5 I2C1 I2C2 27=BKP PWR DAC";
const APB2_F1 = "AFIO 9=ADC1 ADC2 TIM1 SPI1 TIM8 USART1";
const APB1_F4 =
  "TIM2 TIM3 TIM4 TIM5 TIM6 TIM7 TIM12 TIM13 TIM14 11=WWDG 14=SPI2 SPI3 17=USART2 USART3 UART4 UART5 I2C1 I2C2 I2C3 25=CAN1 CAN2 28=PWR DAC";
const PORTS_F4 = "GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF GPIOG GPIOH GPIOI 12=CRC 21=DMA1 DMA2";
const APB2_F4 = "TIM1 TIM8 4=USART1 USART6 12=SPI1 14=SYSCFG 16=TIM9 TIM10 TIM11";

/** The bits that give a peripheral its clock, or reset it. Their names say which, so places are only for bare headers. */
export const GATES = `
=clock | the clock of % | off > turns off the {clock/clocks} of %; on > turns on the {clock/clocks} of %
=sleep-clock | the clock of % in sleep | off > stops the {clock/clocks} of % in sleep; on > keeps the {clock/clocks} of % on in sleep
=reset | the reset of % | released > releases % from reset; held > puts % into reset

RCC @F0
  AHBENR
    *EN each =clock | * | 17=GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF 6=CRC
  APB2ENR
    *EN each =clock | * | 11=TIM1 SPI1 14=USART1 16=TIM15 TIM16 TIM17
  APB1ENR
    *EN each =clock | * | TIM2 TIM3 4=TIM6 TIM7 8=TIM14 11=WWDG 14=SPI2 17=USART2 USART3 21=I2C1 I2C2 USB 28=PWR DAC
RCC @F1
  AHBENR
    *EN each =clock | * | DMA1 DMA2 SRAM 4=FLITF 6=CRC
  APB2ENR
    IOP?EN each =clock | GPIO? | 2=A B C D E F G
    *EN each =clock | * | ${APB2_F1}
  APB1ENR
    *EN each =clock | * | ${APB1_F1} 23=USB 25=CAN1
  APB2RSTR
    IOP?RST each =reset | GPIO? | 2=A B C D E F G
    *RST each =reset | * | ${APB2_F1}
  APB1RSTR
    *RST each =reset | * | ${APB1_F1}
RCC @F2|F4|F7
  AHB1ENR
    *EN each =clock | * | ${PORTS_F4}
  AHB2ENR
    *EN each =clock | * | DCMI 6=RNG OTGFS
  APB1ENR
    *EN each =clock | * | ${APB1_F4}
  APB2ENR
    *EN each =clock | * | ${APB2_F4} 8=ADC1 ADC2 ADC3
  AHB1RSTR
    *RST each =reset | * | ${PORTS_F4}
  APB1RSTR
    *RST each =reset | * | ${APB1_F4}
  APB2RSTR
    *RST each =reset | * | ${APB2_F4}
RCC @F3
  AHBENR
    *EN each =clock | * | DMA1 DMA2 6=CRC 17=GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF
  APB2ENR
    *EN each =clock | * | SYSCFG 11=TIM1 SPI1 TIM8 USART1 16=TIM15 TIM16 TIM17
  APB1ENR
    *EN each =clock | * | TIM2 TIM3 TIM4 4=TIM6 TIM7 11=WWDG 14=SPI2 SPI3 17=USART2 USART3 UART4 UART5 I2C1 I2C2 USB 28=PWR
RCC @L0
  IOPENR
    IOP?EN each =clock | GPIO? | A B C D E 7=H
  APB2ENR
    *EN each =clock | * | SYSCFG 2=TIM21 5=TIM22 12=SPI1 14=USART1
  APB1ENR
    *EN each =clock | * | TIM2 TIM3 4=TIM6 TIM7 11=WWDG 14=SPI2 17=USART2 LPUART1 21=I2C1 I2C2 28=PWR DAC 31=LPTIM1
RCC @L1
  AHBENR
    *EN each =clock | * | GPIOA GPIOB GPIOC GPIOD GPIOE GPIOH GPIOF GPIOG 12=CRC 24=DMA1 DMA2
  APB2ENR
    *EN each =clock | * | SYSCFG 2=TIM9 TIM10 TIM11 9=ADC1 12=SPI1 14=USART1
  APB1ENR
    *EN each =clock | * | TIM2 TIM3 TIM4 TIM5 TIM6 TIM7 11=WWDG 14=SPI2 SPI3 17=USART2 USART3 UART4 UART5 I2C1 I2C2 USB 28=PWR DAC
RCC @L4|L5|G4
  AHB1ENR
    *EN each =clock | * | DMA1 DMA2 12=CRC
  AHB2ENR
    *EN each =clock | * | GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF GPIOG
  APB1ENR1
    *EN each =clock | * | TIM2 TIM3 TIM4 TIM5 TIM6 TIM7 11=WWDG 14=SPI2 SPI3 17=USART2 USART3 UART4 UART5 I2C1 I2C2 28=PWR 31=LPTIM1
  APB1ENR2
    *EN each =clock | * | LPUART1
  APB2ENR
    *EN each =clock | * | SYSCFG 11=TIM1 SPI1 TIM8 USART1 16=TIM15 TIM16 TIM17
RCC @G0|C0
  IOPENR
    *EN each =clock | * | GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF
  AHBENR
    *EN each =clock | * | DMA1 12=CRC
  APBENR1
    *EN each =clock | * | TIM2 TIM3 4=TIM6 TIM7 11=WWDG 14=SPI2 17=USART2 USART3 21=I2C1 I2C2 28=PWR
  APBENR2
    *EN each =clock | * | SYSCFG 11=TIM1 SPI1 14=USART1 TIM14 TIM15 TIM16 TIM17 20=ADC
RCC @H7
  AHB4ENR
    *EN each =clock | * | GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF GPIOG GPIOH
  APB1LENR
    *EN each =clock | * | TIM2 TIM3 TIM4 TIM5 TIM6 TIM7 14=SPI2 SPI3 17=USART2 USART3 UART4 UART5 I2C1 I2C2 I2C3
RCC @U5|H5|WB[1-5A]|WL[5E]
  AHB2ENR,AHB2ENR1
    *EN each =clock | * | GPIOA GPIOB GPIOC GPIOD GPIOE

RCC
  A?B*LPENR*
    *LPEN * =sleep-clock | *
  A?B*SMENR*,IOPSMENR
    *SMEN * =sleep-clock | *
  AHB#ENR#,APB#ENR#,APB1?ENR,IOPENR
    IOP?EN * =clock | GPIO?
    *EN * =clock | *
  AHB#RSTR#,APB#RSTR#,APB1?RSTR,IOPRSTR
    IOP?RST * =reset | GPIO?
    *RST * =reset | *
`;
