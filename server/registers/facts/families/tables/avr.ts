const ports = (pins: string, parts: string): string => `
  DDR? ${parts}
    DD?#,DDR?#,P?# 0 ${pins} =direction
  PORT? ${parts}
    PORT?#,P?# 0 ${pins} =level`;

const output = (n: number, letter: string, bits: string, parts = ""): string => `
    COM${n}${letter} ${bits} ${parts} =output | OC${n}${letter}`;

const counting = (n: number, parts: string): string => `
  TCNT${n} ${parts}
    TCNT${n} all | the count of timer ${n}
  OCR${n}?,OCR${n} ${parts}
    OCR${n}? all | the compare value OCR${n}?`;

/** These lie at other bits from part to part, so the header's or the device's names place them. */
const interrupts = (n: number): string => `
    TOIE${n} * | the overflow interrupt of timer ${n}
    OCIE${n}? * | the compare ? interrupt of timer ${n}
    ICIE${n},TICIE${n} * | the input capture interrupt of timer ${n}
    TOV${n} * w1c | the overflow flag of timer ${n}
    OCF${n}? * w1c | the compare ? flag of timer ${n}
    ICF${n} * w1c | the input capture flag of timer ${n}`;

const soleCompare = (n: number): string => `
    OCIE${n} * | the compare interrupt of timer ${n}
    OCF${n} * w1c | the compare flag of timer ${n}`;

const timer8 = (n: number, parts: string, clocks: string): string => `
  TCCR${n}A ${parts}${output(n, "A", "7:6")}${output(n, "B", "5:4")}
    WGM${n} TCCR${n}B.3+1:0 =waveform-8 | timer ${n}
  TCCR${n}B ${parts}
    WGM${n} 3+TCCR${n}A.1:0 =waveform-8 | timer ${n}
    CS${n} 2:0 ${clocks} | timer ${n}`;

const oldTimer8 = (n: number, parts: string, clocks: string): string => `
  TCCR${n} ${parts}${output(n, "", "5:4")}
    WGM${n} 3+6 =waveform-8 | timer ${n}
    CS${n} 2:0 ${clocks} | timer ${n}`;

const timer16 = (n: number, parts: string): string => `
  TCCR${n}A ${parts}${output(n, "A", "7:6")}${output(n, "B", "5:4")}${output(n, "C", "3:2", "@x0|u4|u2|usb|m64")}
    WGM${n} TCCR${n}B.4:3+1:0 =waveform-16 | timer ${n}
  TCCR${n}B ${parts}
    ICNC${n} 7 | the input capture's noise canceler
    ICES${n} 6 | the input capture's edge | falling; rising
    WGM${n} 4:3+TCCR${n}A.1:0 =waveform-16 | timer ${n}
    CS${n} 2:0 =clock | timer ${n}
  ICR${n} ${parts}
    ICR${n} all | the capture or TOP value ICR${n}`;

/** Classic AVR. Model-labelled. docs/meanings.md has the notation, and how the entries are checked. */
export const AVR_TABLE = `
@x8 = MEGA(48|88|168|328)[APBV]*$
@x4 = MEGA(164|324|644|1284)[APV]*$
@x0 = MEGA(640|1280|1281|2560|2561)$
@u4 = MEGA(16|32)U4$
@u2 = MEGA(8|16|32)U2$
@usb = 90USB(646|647|1286|1287)$
@m8 = MEGA8A?$
@m16 = MEGA(16|32)A?$
@m64 = MEGA(64|128)A?$
@t13 = TINY13A?$
@tx5 = TINY[248]5$
@tx4 = TINY[248]4A?$
@t2313 = TINY(2313A?|4313)$
@mega = x8|x4|x0|u4|u2|usb
@old = m8|m16|m64
@tiny = t13|tx5|tx4|t2313

=direction pin | the direction of % | input > % {becomes an input/become inputs}; output > % {becomes an output/become outputs}
=level pin | % | low > % {goes low, or as an input loses its pull-up/go low, or as inputs lose their pull-ups}; high > % {goes high, or as an input gets its pull-up/go high, or as inputs get their pull-ups}
=toggle pin acts | % | 1=toggle > toggles %
=output | the compare output % | disconnected > disconnects % from the timer; toggle on match > toggles % on compare match; clear on match > clears % on compare match, which in PWM is non-inverting; set on match > sets % on compare match, which in PWM is inverting
=clock main | the clock of % | stopped > stops %; ÷1 > runs % with no prescaler; ÷8 > runs % with prescaler 8; ÷64 > runs % with prescaler 64; ÷256 > runs % with prescaler 256; ÷1024 > runs % with prescaler 1024; external falling edge > clocks % from its pin, on falling edges; external rising edge > clocks % from its pin, on rising edges
=fine-clock main | the clock of % | stopped > stops %; ÷1 > runs % with no prescaler; ÷8 > runs % with prescaler 8; ÷32 > runs % with prescaler 32; ÷64 > runs % with prescaler 64; ÷128 > runs % with prescaler 128; ÷256 > runs % with prescaler 256; ÷1024 > runs % with prescaler 1024
=waveform-8 | the mode of % | normal; phase correct PWM; CTC; fast PWM; 5=phase correct PWM up to OCRA; 7=fast PWM up to OCRA
=waveform-16 | the mode of % | normal; 8-bit phase correct PWM; 9-bit phase correct PWM; 10-bit phase correct PWM; CTC; 8-bit fast PWM; 9-bit fast PWM; 10-bit fast PWM; phase and frequency correct PWM up to ICR; phase and frequency correct PWM up to OCRA; phase correct PWM up to ICR; phase correct PWM up to OCRA; CTC up to ICR; 14=fast PWM up to ICR; fast PWM up to OCRA
=sense | the trigger of % | low level > % {triggers/trigger} on a low level; any edge > % {triggers/trigger} on any edge; falling edge > % {triggers/trigger} on falling edges; rising edge > % {triggers/trigger} on rising edges

*
${ports("x0-5", "@t13|tx5")}${ports("x0-7", "@!t13|tx5")}
  PIN?
    PIN?#,P?# 0 x0-5 @t13|tx5 =toggle
    PIN?#,P?# 0 x0-7 @mega|tx4|t2313 =toggle
    PIN?#,P?# 0 x0-7 @!mega|tiny pin
${timer8(0, "@mega|tiny", "=clock")}${timer8(2, "@x8|x4|x0|usb", "=fine-clock")}
${oldTimer8(0, "@m16", "=clock")}${oldTimer8(0, "@m64", "=fine-clock")}
${oldTimer8(2, "@m8|m16", "=fine-clock")}${oldTimer8(2, "@m64", "=clock")}
  TCCR0 @m8
    CS0 2:0 =clock | timer 0
${timer16(1, "@mega|old|tx4|t2313")}${timer16(3, "@x4|x0|u4|usb|m64|MEGA328PB")}${timer16(4, "@x0|MEGA328PB")}${timer16(5, "@x0")}
  TCCR1 @tx5
    CTC1 7 | clearing of timer 1 on a match with OCR1C
    PWM1A 6 | PWM on OC1A${output(1, "A", "5:4")}
    CS1 3:0 main | the prescaler of timer 1 | stopped > stops timer 1; ÷1; ÷2; ÷4; ÷8; ÷16; ÷32; ÷64; ÷128; ÷256; ÷512; ÷1024; ÷2048; ÷4096; ÷8192; ÷16384
  GTCCR @tx5
    PWM1B 6 | PWM on OC1B${output(1, "B", "5:4")}
  TCNT#H
    TCNT#H all | the high byte of the count of timer #
  TCNT#L
    TCNT#L all | the low byte of the count of timer #
  OCR#?H
    OCR#?H all | the high byte of the compare value OCR#?
  OCR#?L
    OCR#?L all | the low byte of the compare value OCR#?
  ASSR
    AS* * | the asynchronous clock of timer *
${[0, 1, 2, 3].map((n) => counting(n, "@mega|old|tiny")).join("")}${counting(4, "@x0")}${counting(5, "@x0")}
  TIMSK#,ETIMSK,TIFR#,ETIFR${[0, 1, 2, 3, 4, 5].map(interrupts).join("")}${soleCompare(0)}${soleCompare(2)}

  UCSR#A @mega|old|t2313
    RXC#,RXC 7 flag | data received
    TXC#,TXC 6 w1c | the transmission-complete flag
    UDRE#,UDRE 5 flag | data register empty
    FE#,FE 4 flag | framing error
    DOR#,DOR 3 flag | data overrun
    U2X#,U2X 1 | double speed
  UCSR#B @mega|old|t2313
    RXCIE#,RXCIE 7 | the receive-complete interrupt
    TXCIE#,TXCIE 6 | the transmission-complete interrupt
    UDRIE#,UDRIE 5 | the data-register-empty interrupt
    RXEN#,RXEN 4 main | the receiver
    TXEN#,TXEN 3 main | the transmitter
    UCSZ#,UCSZ 2 | the ninth data bit
  UCSR#C @mega|old|t2313
    URSEL 7 @m8|m16 does | selects UCSRC, not UBRRH
    UMSEL#,UMSEL 7:6 @mega | the USART's mode | asynchronous; synchronous; 3=SPI master
    UMSEL#,UMSEL 6 @!mega | the USART's mode | asynchronous; synchronous
    UPM#,UPM 5:4 | the parity | none; 2=even; odd
    USBS#,USBS 3 | the stop bits | 1 stop bit > uses 1 stop bit; 2 stop bits > uses 2 stop bits
    UCSZ#,UCSZ 2:1 | the frame size | 0-3={n+5} data bits
  UBRR# @mega|old|t2313
    UBRR# all | the baud rate divider
  UBRR#L @mega|old|t2313
    UBRR#L all | the low byte of the baud rate divider
  UBRR#H @mega|m64|t2313
    UBRR#H all | the high byte of the baud rate divider
  UDR# @mega|old|t2313
    UDR# all data | USART#

  ADMUX
    REFS 7:6 @x8 | the ADC's reference | AREF; AVCC; 3=the internal 1.1 V
    REFS 7:6 @x4|x0 | the ADC's reference | AREF; AVCC; the internal 1.1 V; the internal 2.56 V
    REFS 7:6 @old|u4|usb | the ADC's reference | AREF; AVCC; 3=the internal 2.56 V
    REFS 7:6 @tx4 | the ADC's reference | VCC; AREF; the internal 1.1 V
    REFS 4+7:6 @tx5 | the ADC's reference | VCC; AREF; the internal 1.1 V; 6=the internal 2.56 V; the internal 2.56 V with a capacitor
    REFS0 6 @t13 | the ADC's reference | VCC; the internal 1.1 V
    ADLAR 5 @mega|old|t13|tx5 | the result's alignment | right; left
    MUX 3:0 @x8 | the ADC's input | 0-7=ADC{n}; 14=the 1.1 V bandgap; GND
    MUX 3:0 @m8 | the ADC's input | 0-7=ADC{n}
    MUX 4:0 @x4|m16|m64|usb | the ADC's input | 0-7=ADC{n}
    MUX ADCSRB.3+4:0 @x0 | the ADC's input | 0-7=ADC{n}; 32-39=ADC{n-24}
    MUX ADCSRB.5+4:0 @u4 | the ADC's input | 0-1=ADC{n}; 4-7=ADC{n}; 32-37=ADC{n-24}
    MUX 5:0 @tx4 | the ADC's input | 0-7=ADC{n}
    MUX 3:0 @tx5 | the ADC's input | 0-3=ADC{n}; 15=the temperature sensor
    MUX 1:0 @t13 | the ADC's input | 0-3=ADC{n}
  ADCSRA @mega|old|tiny
    ADEN 7 main | the ADC
    ADSC 6 does | starts a conversion
    ADATE 5 @!m8|MEGA128A?$ | auto-triggering
    ADFR 5 @m8|MEGA128A?$ | free-running mode
    ADIF 4 w1c | the conversion-complete flag
    ADIE 3 | the ADC interrupt
    ADPS 2:0 | the ADC prescaler | ÷2; ÷2; ÷4; ÷8; ÷16; ÷32; ÷64; ÷128
  ADCSRB
    ADTS 2:0 @x8|x4|x0|tx4 | the ADC's trigger | free running; the analog comparator; INT0; timer 0 compare A; timer 0 overflow; timer 1 compare B; timer 1 overflow; timer 1 capture
    ADTS 2:0 @t13|tx5 | the ADC's trigger | free running; the analog comparator; INT0; timer 0 compare A; timer 0 overflow
  ADC,ADCW
    ADC all | the conversion's result
  ADCH
    ADCH all | the high byte of the conversion's result
  ADCL
    ADCL all | the low byte of the conversion's result
  DIDR#
    ADC*D * | the digital input of ADC* | on > turns on the digital input of ADC*; off > turns off the digital input of ADC*

  SPCR# @mega|old
    SPIE#,SPIE 7 | the SPI interrupt
    SPE#,SPE 6 main | SPI
    DORD#,DORD 5 | the bit order | MSB first; LSB first
    MSTR#,MSTR 4 | the role of SPI | slave > SPI becomes a slave; master > SPI becomes the master
    CPOL#,CPOL 3 | the clock polarity | idles low > the clock idles low; idles high > the clock idles high
    CPHA#,CPHA 2 | the clock phase | leading edge > samples on the leading clock edge; trailing edge > samples on the trailing clock edge
    SPI2X:SPR SPSR#.0+1:0 | the SPI clock | ÷4; ÷16; ÷64; ÷128; ÷2; ÷8; ÷32; ÷64
  SPSR# @mega|old
    SPIF#,SPIF 7 flag | transfer complete
    WCOL#,WCOL 6 flag | write collision
    SPI2X#,SPI2X 0 | double SPI speed
  SPDR# @mega|old
    SPDR# all data | SPI

  TWCR# @x8|x4|x0|u4|usb|old
    TWINT#,TWINT 7 w1c | the TWI interrupt flag
    TWEA#,TWEA 6 | acknowledging of received bytes
    TWSTA#,TWSTA 5 does | generates a start condition
    TWSTO#,TWSTO 4 does | generates a stop condition
    TWEN#,TWEN 2 main | TWI
    TWIE#,TWIE 0 | the TWI interrupt
  TWSR# @x8|x4|x0|u4|usb|old
    TWPS 1:0 | the TWI prescaler | ÷1; ÷4; ÷16; ÷64
  TWBR# @x8|x4|x0|u4|usb|old
    TWBR# all | the TWI bit rate divider
  TWDR# @x8|x4|x0|u4|usb|old
    TWDR# all data | TWI

  EICRA @mega
    ISC# 1:0 x0-1 =sense | INT#
  MCUCR
    ISC# 1:0 x0-1 @m8|m16|t2313 =sense | INT#
    ISC0 1:0 @t13|tx4|tx5 =sense | INT0
  GICR @m8|m16
    INT# 6 x0-1 | the external interrupt INT#
  EIMSK,GICR,GIMSK,PCICR
    INT* * | the external interrupt INT*
    PCIE * | the pin change interrupt
    PCIE* * | the pin change interrupts of group *
  EIFR,GIFR,PCIFR
    INTF* * w1c | the flag of the external interrupt INT*
    PCIF * w1c | the pin change flag
    PCIF* * w1c | the pin change flag of group *
  SMCR,MCUCR
    SE * | sleeping
  WDTCSR,WDTCR
    WDIE,WDTIE * | the watchdog interrupt
    WDE * | the watchdog reset
    WDCE * does | allows a change of the watchdog, for four cycles
  CLKPR @mega|tiny
    CLKPCE 7 does | allows a change of the clock prescaler, for four cycles
    CLKPS 3:0 main | the clock prescaler | ÷1; ÷2; ÷4; ÷8; ÷16; ÷32; ÷64; ÷128; ÷256
  EEAR
    EEAR all address | the EEPROM address
  EEDR
    EEDR all | the EEPROM's data
  EECR
    EEPM * | the EEPROM's programming mode | erase and write; erase only; write only
    EERE * does | starts reading the EEPROM
    EEPE,EEWE * does | starts writing the EEPROM
    EEMPE,EEMWE * does | allows an EEPROM write, for four cycles
  MCUCR,SFIOR
    PUD * | the pull-ups | allowed > allows the pull-ups; disabled > disables all pull-ups
  PCMSK#
    PCINT* * | the pin change interrupt on PCINT*
`;
