/** Flash, the independent watchdog and SysTick. */
export const SYSTEM = `
=waits | % | 0-15={n} wait states; 1=1 wait state

FLASH
  ACR
    LATENCY 2:0 @F1|F3|F2|G0|C0 | the flash latency | =waits
    LATENCY 3:0 @F7|G4|H5|H7|L5|U5 | the flash latency | =waits
    LATENCY * | the flash latency | =waits
    LATENCY 2:0 @F0|F4|L4 | the flash latency | =waits
    PRFTBE 4 @F0|F1|F3 | the prefetch buffer
    PRFTEN 8 @F2|F4|F7|L4|G0|G4 | prefetching
    ICEN 9 @F2|F4|L4|G0|G4 | the instruction cache
    DCEN 10 @F2|F4|L4|G4 | the data cache
    ARTEN 9 @F7 | the ART accelerator
    PRFTEN * | prefetching
    ICEN * | the instruction cache
    DCEN * | the data cache
  KEYR,KEYR#,NSKEYR @!L0|L1|WB0|WL3
    KEY all address | the flash key | 0x45670123=first key > writes the first key that unlocks the flash; 0xCDEF89AB=second key > writes the second key, which unlocks the flash
  CR @F0|F1|F3
    PG 0 | flash programming
    PER 1 | page erase
    MER 2 | mass erase
    STRT 6 does | starts the erase
    LOCK 7 does | locks the flash
  CR @F2|F4|F7
    PG 0 | flash programming
    SER 1 | sector erase
    MER,MER1 2 | mass erase
    SNB * | the sector to erase
    PSIZE 9:8 | the programming size | 8 bits; 16 bits; 32 bits; 64 bits
    STRT 16 does | starts the erase
    LOCK 31 does | locks the flash
  CR,CR#,NSCR,NSCR1
    PG,NSPG * | flash programming
    PER,NSPER * | page erase
    SER * | sector erase
    PNB,NSPNB * | the page to erase
    STRT,START,NSSTRT * does | starts the erase
    LOCK,NSLOCK * does | locks the flash
  SR,SR#,NSSR
    BSY 0 @F0|F1|F3|L0|L1 flag | flash busy
    BSY 16 @F2|F4|F7|L4|G4 flag | flash busy
    BSY,BSY1,NSBSY * flag | flash busy

IWDG#
  KR
    KEY all address | the watchdog key | 0x5555=unlock > unlocks the watchdog's prescaler and reload registers; 0xAAAA=reload > reloads the watchdog; 0xCCCC=start > starts the watchdog
  PR
    PR * | the watchdog's prescaler | ÷4; ÷8; ÷16; ÷32; ÷64; ÷128; ÷256
  RLR
    RL all | the watchdog's reload value

SYSTICK,STK
  CTRL,CSR
    ENABLE 0 =run | SysTick
    TICKINT 1 | the SysTick interrupt
    CLKSOURCE 2 | SysTick's clock | the external reference; the processor clock
    COUNTFLAG 16 flag | counted to 0
  LOAD,RVR
    RELOAD all | SysTick's reload value
  VAL,CVR
    CURRENT all | SysTick's count | 0-0xFFFFFF= > clears SysTick's count
`;
