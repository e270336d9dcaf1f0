const USART_FLAGS = `
    PE 0 flag | parity error
    FE 1 flag | framing error
    ORE 3 flag | overrun error
    IDLE 4 flag | idle line`;

const SPI_FORMAT = (phase: number, order: number): string => `
    CPHA ${phase} | the clock phase | first edge > samples on the first clock edge; second edge > samples on the second clock edge
    CPOL ${phase + 1} | the clock polarity | idles low > the clock idles low; idles high > the clock idles high
    LSBFIRST,LSBFRST ${order} | the bit order | MSB first; LSB first`;

/** USART, SPI and I2C, each in its generations. */
export const SERIAL = `
@first = F1|F2|F4|L1
@spi-16 = F1|F2|F4|L0|L1
@spi-32 = H|U3|U5|WBA|N6|C5|MP
=role | the role of % | slave > % becomes a slave; master > % becomes the master
=spi-clock | % | ÷2; ÷4; ÷8; ÷16; ÷32; ÷64; ÷128; ÷256

USART#,UART#,LPUART#
  CR1
    UE 13 @first main | $
    UE 0 @!first main | $
    RE 2 | the receiver
    TE 3 | the transmitter
    IDLEIE 4 | the idle-line interrupt
    RXNEIE,RXNEIE_RXFNEIE 5 | the receive interrupt
    TCIE 6 | the transmission-complete interrupt
    TXEIE,TXEIE_TXFNFIE 7 | the transmit-empty interrupt
    PEIE 8 | the parity-error interrupt
    PS 9 | the parity | even; odd
    PCE 10 | parity
    M 12 @first | the word length | 8 bits; 9 bits
    M,M0 28+12 @!first|F0|F3 | the word length | 8 bits; 9 bits; 7 bits
    M0,M 12 @!first | the word length | 8 bits; 9 bits
    OVER8 15 @!F1 | the oversampling | 16 times; 8 times
    FIFOEN * | the FIFOs
  CR2
    CLKEN 11 | the clock pin, for synchronous mode
    STOP 13:12 | the stop bits | 1 stop bit > uses 1 stop bit; 0.5 stop bits > uses 0.5 stop bits; 2 stop bits > uses 2 stop bits; 1.5 stop bits > uses 1.5 stop bits
    LINEN 14 | LIN mode
    SWAP 15 @!first | swapping of the TX and RX pins
  CR3
    EIE 0 | the error interrupt
    IREN 1 | IrDA mode
    HDSEL 3 | half-duplex mode
    SCEN 5 | smartcard mode
    DMAR 6 | DMA for receiving
    DMAT 7 | DMA for transmitting
    RTSE 8 | RTS flow control
    CTSE 9 | CTS flow control
  BRR
    BRR all | the baud rate divider of $
  SR @first${USART_FLAGS}
    RXNE 5 w0c | the data-received flag
    TC 6 w0c | the transmission-complete flag
    TXE 7 flag | transmit register empty
  ISR @!first${USART_FLAGS}
    RXNE,RXNE_RXFNE 5 flag | data received
    TC 6 flag | transmission complete
    TXE,TXE_TXFNF 7 flag | transmit register empty
    BUSY 16 flag | busy receiving
  ICR @!first
    PECF 0 =clear | parity error
    FECF 1 =clear | framing error
    ORECF 3 =clear | overrun error
    IDLECF 4 =clear | idle line
    TCCF 6 =clear | transmission complete
  DR @first
    DR all data | $
  TDR @!first
    TDR all data | $
  RDR @!first
    RDR all data | $
=clear acts | the % flag | 1=cleared > clears the % {flag/flags}

SPI# @!spi-32
  CR1${SPI_FORMAT(0, 7)}
    MSTR 2 =role | $
    BR 5:3 | the baud rate prescaler | =spi-clock
    SPE 6 main | $
    SSI 8 | the internal slave select | low; high
    SSM 9 | software slave management
    RXONLY 10 | receive-only mode
    DFF 11 @spi-16 | the frame size | 8 bits; 16 bits
    CRCEN 13 | the CRC
    BIDIOE 14 | the direction of the single data line | receive; transmit
    BIDIMODE 15 | the data lines | two, one each way; one, bidirectional
  CR2
    RXDMAEN 0 | DMA for receiving
    TXDMAEN 1 | DMA for transmitting
    SSOE 2 | the slave select output
    FRF 4 @!F1 | the frame format | Motorola; TI
    ERRIE 5 | the error interrupt
    RXNEIE 6 | the receive interrupt
    TXEIE 7 | the transmit-empty interrupt
    DS 11:8 @!spi-16 | the frame size | 3-15={n+1} bits
    FRXTH 12 @!spi-16 | the receive threshold | 16 bits; 8 bits
  SR
    RXNE 0 flag | data received
    TXE 1 flag | transmit buffer empty
    MODF 5 flag | mode fault
    OVR 6 flag | overrun
    BSY 7 flag | busy
  DR
    DR all data | $
SPI# @spi-32
  CR1
    SPE 0 main | $
    CSTART 9 does | starts the transfer
    SSI 12 | the internal slave select | low; high
  CR2
    TSIZE 15:0 | the number of frames to transfer
  CFG1
    DSIZE * | the frame size | 3-31={n+1} bits
    RXDMAEN 14 | DMA for receiving
    TXDMAEN 15 | DMA for transmitting
    MBR 30:28 | the baud rate prescaler | =spi-clock
  CFG2${SPI_FORMAT(24, 23)}
    COMM 18:17 | the direction | full duplex; transmit only; receive only; half duplex
    MASTER 22 =role | $
    SSM 26 | software slave management
    SSOE 29 | the slave select output
  SR
    RXP 0 flag | data received
    TXP 1 flag | room to transmit
    EOT 3 flag | end of transfer
  TXDR,RXDR
    DR all data | $

I2C# @first
  CR1
    PE 0 main | $
    ENGC 6 | general calls
    NOSTRETCH 7 | clock stretching | allowed > allows clock stretching; disabled > disables clock stretching
    START 8 does | generates a start condition
    STOP 9 does | generates a stop condition
    ACK 10 | acknowledging of received bytes
    POS 11 | the byte that ACK applies to | the current byte; the next byte
    SWRST 15 =reset | $
  CR2
    FREQ 5:0 | the stated bus clock | 2-50={n} MHz
    ITERREN 8 | the error interrupt
    ITEVTEN 9 | the event interrupt
    ITBUFEN 10 | the buffer interrupt
    DMAEN 11 | DMA requests
  OAR1
    ADDMODE 15 | the own address's length | 7 bits; 10 bits
  CCR
    CCR 11:0 | the SCL clock divider
    DUTY 14 | the fast-mode duty cycle | 2:1; 16:9
    FS,F_S 15 | the speed | standard mode; fast mode
  TRISE
    TRISE all | the rise time limit
  SR1
    SB 0 flag | start condition sent
    ADDR 1 flag | address sent or matched
    BTF 2 flag | byte transfer finished
    STOPF 4 flag | stop detected
    RXNE 6 flag | data received
    TXE 7 flag | data register empty
    BERR 8 w0c | the bus error flag
    ARLO 9 w0c | the arbitration-lost flag
    AF 10 w0c | the acknowledge-failure flag
    OVR 11 w0c | the overrun flag
  SR2
    MSL 0 flag | master mode
    BUSY 1 flag | bus busy
  DR
    DR all data | $
I2C# @!first
  CR1
    PE 0 main | $
    TXIE 1 | the transmit interrupt
    RXIE 2 | the receive interrupt
    ADDRIE 3 | the address-match interrupt
    NACKIE 4 | the NACK interrupt
    STOPIE 5 | the stop interrupt
    TCIE 6 | the transfer-complete interrupt
    ERRIE 7 | the error interrupts
    ANFOFF 12 | the analog noise filter | on > turns on the analog noise filter; off > turns off the analog noise filter
    TXDMAEN 14 | DMA for transmitting
    RXDMAEN 15 | DMA for receiving
    NOSTRETCH 17 @!WB0 | clock stretching | allowed > allows clock stretching; disabled > disables clock stretching
  CR2
    SADD 9:0 | the slave address bits
    RD_WRN 10 | the direction | write; read
    ADD10 11 | the address length | 7 bits; 10 bits
    START 13 does | generates a start condition
    STOP 14 does | generates a stop condition
    NBYTES 23:16 | the number of bytes
    RELOAD 24 | reload mode
    AUTOEND 25 | the automatic stop
  TIMINGR
    SCLL 7:0 | the SCL low time | 0-255={n+1} ticks
    SCLH 15:8 | the SCL high time | 0-255={n+1} ticks
    SDADEL 19:16 | the data hold time | 0-15={n} ticks
    SCLDEL 23:20 | the data setup time | 0-15={n+1} ticks
    PRESC 31:28 | the timing prescaler | =by-one-more
  ISR
    TXE 0 flag | transmit register empty
    TXIS 1 flag | ready to transmit
    RXNE 2 flag | data received
    ADDR 3 flag | address matched
    NACKF 4 flag | NACK received
    STOPF 5 flag | stop detected
    TC 6 flag | transfer complete
    BUSY 15 flag | bus busy
  ICR
    ADDRCF 3 =clear | address matched
    NACKCF 4 =clear | NACK
    STOPCF 5 =clear | stop
  TXDR,RXDR
    DATA all data | $
`;
