/** A stream's flags lie at bits 0, 6, 16 and 22 of a register. */
const streamFlags = (first: number, prefix: string, kind: string): string =>
  [0, 6, 16, 22]
    .map(
      (lsb, i) => `
    ${prefix}TEIF${first + i} ${lsb + 3} ${kind} | stream ${first + i} transfer error
    ${prefix}HTIF${first + i} ${lsb + 4} ${kind} | stream ${first + i} half transfer
    ${prefix}TCIF${first + i} ${lsb + 5} ${kind} | stream ${first + i} transfer complete`,
    )
    .join("");

const channelFlags = (prefix: string, kind: string): string => `
    ${prefix}GIF# 0 x1-7/4 ${kind} | channel # global
    ${prefix}TCIF# 1 x1-7/4 ${kind} | channel # transfer complete
    ${prefix}HTIF# 2 x1-7/4 ${kind} | channel # half transfer
    ${prefix}TEIF# 3 x1-7/4 ${kind} | channel # transfer error`;

export const DMA = `
@streams = F2|F4|F7|H7[2-5AB]
@general = H5|H7[RS]|U3|U5|WBA|N6|C5
=size | % | 8 bits; 16 bits; 32 bits
=priority | % | low; medium; high; very high
=burst | % | single; 4 beats; 8 beats; 16 beats

DMA#,DMA#STREAM# @streams
  CR,S#CR,SXCR,ST[#].CR
    EN 0 main | the DMA stream
    DMEIE 1 | the direct-mode error interrupt
    TEIE 2 | the transfer-error interrupt
    HTIE 3 | the half-transfer interrupt
    TCIE 4 | the transfer-complete interrupt
    PFCTRL 5 | the flow controller | the DMA; the peripheral
    DIR 7:6 | the direction | peripheral to memory > transfers from the peripheral to memory; memory to peripheral > transfers from memory to the peripheral; memory to memory > transfers from memory to memory
    CIRC 8 | circular mode
    PINC 9 | the peripheral address increment
    MINC 10 | the memory address increment
    PSIZE 12:11 | the peripheral data size | =size
    MSIZE 14:13 | the memory data size | =size
    PL 17:16 | the priority | =priority
    DBM 18 | double-buffer mode
    PBURST 22:21 | the peripheral burst | =burst
    MBURST 24:23 | the memory burst | =burst
    CHSEL 27:25 @F2|F40|F41[0-2]|F42[79]|F4[3-7] | the request | 0-7=channel {n} > selects request channel {n}
    CHSEL * | the request | 0-15=channel {n} > selects request channel {n}
  NDTR,S#NDTR,ST[#].NDTR
    NDT all | the number of items to transfer
  PAR,S#PAR,ST[#].PAR
    PA all address | the peripheral address
  M0AR,S#M0AR,ST[#].M0AR
    M0A all address | the memory address
  M1AR,S#M1AR,ST[#].M1AR
    M1A all address | the second memory address
  FCR,S#FCR,ST[#].FCR
    FTH 1:0 | the FIFO threshold | 1/4 full; 1/2 full; 3/4 full; full
    DMDIS 2 main | direct mode | direct mode > uses direct mode; FIFO > uses the FIFO, not direct mode
  LISR${streamFlags(0, "", "flag")}
  HISR${streamFlags(4, "", "flag")}
  LIFCR${streamFlags(0, "C", "=clear")}
  HIFCR${streamFlags(4, "C", "=clear")}

DMA#,DMA#CHANNEL# @!streams|general|MP
  CCR#,CH[#].CR
    EN 0 main | the DMA channel
    TCIE 1 | the transfer-complete interrupt
    HTIE 2 | the half-transfer interrupt
    TEIE 3 | the transfer-error interrupt
    DIR 4 | the direction | from the peripheral > reads from the peripheral; from memory > reads from memory
    CIRC 5 | circular mode
    PINC 6 | the peripheral address increment
    MINC 7 | the memory address increment
    PSIZE 9:8 | the peripheral data size | =size
    MSIZE 11:10 | the memory data size | =size
    PL 13:12 | the priority | =priority
    MEM2MEM 14 | memory-to-memory mode
  CNDTR#,CH[#].NDTR
    NDT all | the number of items to transfer
  CPAR#,CH[#].PAR
    PA all address | the peripheral address
  CMAR#,CH[#].MAR
    MA all address | the memory address
  ISR${channelFlags("", "flag")}
  IFCR${channelFlags("C", "=clear")}

GPDMA#,GPDMA#CHANNEL#,DMACHANNEL @general
  CCR,C#CR,CH[#].CR
    EN 0 main | the DMA channel
    TCIE 8 | the transfer-complete interrupt
    HTIE 9 | the half-transfer interrupt
    DTEIE 10 | the transfer-error interrupt
  CTR1,C#TR1,CH[#].TR1
    SDW_LOG2 1:0 | the source data size | =size
    SINC 3 | the source address increment
    DDW_LOG2 17:16 | the destination data size | =size
    DINC 19 | the destination address increment
  CBR1,C#BR1,CH[#].BR1
    BNDT 15:0 | the number of bytes to transfer
  CSAR,C#SAR,CH[#].SAR
    SA all address | the source address
  CDAR,C#DAR,CH[#].DAR
    DA all address | the destination address
`;
