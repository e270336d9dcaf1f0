/**
 * The registers of the Cortex-M core, under the names that CMSIS gives them.
 *
 *   NAME base | description                       a peripheral
 *     NAME[count] offset flags | description      a register or an array
 *       NAME msb:lsb flags | description          a field
 *
 * Flags: `ro`, `wo`, `byte` (8 bits wide), `w1c`, `w1s`, `rc` (a read clears it), and `+feature` or `-feature` for
 * what only some cores have. core.ts gives each core its features.
 */
export const CORE_TABLE = `
SysTick E000E010 | System timer
  CTRL 0 | SysTick control and status
    ENABLE 0 | Runs the counter
    TICKINT 1 | Raises the SysTick exception when the counter reaches 0
    CLKSOURCE 2 | Clock. 0 = External reference. 1 = Processor clock
    COUNTFLAG 16 ro rc | The counter has reached 0 since this register was last read
  LOAD 4 | SysTick reload value
    RELOAD 23:0 | Where the counter restarts after 0; one less than the period
  VAL 8 | SysTick current value
    CURRENT 23:0 | The count. Any write zeroes it and COUNTFLAG
  CALIB C ro | SysTick calibration
    TENMS 23:0 | Reload value for 10 ms, or 0 if unknown
    SKEW 30 | TENMS is not exact
    NOREF 31 | There is no reference clock
NVIC E000E100 | Nested vectored interrupt controller
  ISER[words] 0 w1s | Interrupt set-enable, one bit for each interrupt
  ICER[words] 80 w1c | Interrupt clear-enable, one bit for each interrupt
  ISPR[words] 100 w1s | Interrupt set-pending, one bit for each interrupt
  ICPR[words] 180 w1c | Interrupt clear-pending, one bit for each interrupt
  IABR[words] 200 ro -v6 | Active interrupts, one bit for each
  ITNS[words] 280 +v8 | Interrupts that go to the non-secure state, one bit for each
  IPR[bytes] 300 byte +main | Priority of one interrupt, in the upper bits; lower is more urgent
  IPR[quads] 300 -main | Priorities of four interrupts, a byte each; lower is more urgent
  STIR E00 wo +main | Software trigger interrupt
    INTID 8:0 | The interrupt to make pending
SCB E000ED00 | System control block
  CPUID 0 ro | Processor identification
    REVISION 3:0 | The p of rNpM
    PARTNO 15:4 | Part number
    ARCHITECTURE 19:16 | Architecture code
    VARIANT 23:20 | The r of rNpM
    IMPLEMENTER 31:24 | Designer; 0x41 is Arm
  ICSR 4 | Interrupt control and state
    VECTACTIVE 8:0 ro | The exception being handled; 0 in thread mode
    RETTOBASE 11 ro -v6 | No other exception is active
    VECTPENDING 20:12 ro | The most urgent pending exception
    ISRPENDING 22 ro | An external interrupt is pending
    ISRPREEMPT 23 ro | A pending exception is taken on leaving debug halt
    STTNS 24 +v8 | SysTick belongs to the non-secure state
    PENDSTCLR 25 wo | Withdraws a pending SysTick
    PENDSTSET 26 w1s | Makes SysTick pending
    PENDSVCLR 27 wo | Withdraws a pending PendSV
    PENDSVSET 28 w1s | Makes PendSV pending
    PENDNMICLR 30 wo +v8 | Withdraws a pending NMI
    NMIPENDSET 31 w1s -v8 | Makes NMI pending
    PENDNMISET 31 w1s +v8 | Makes NMI pending
  VTOR 8 +vtor | Vector table offset
    TBLOFF 31:7 -v6 | Upper bits of the vector table's address
    TBLOFF 31:8 +v6 | Upper bits of the vector table's address
  AIRCR C | Application interrupt and reset control
    VECTRESET 0 wo +main -v8 | Resets the core alone; for debuggers
    VECTCLRACTIVE 1 wo | Drops the state of active exceptions; for debuggers
    SYSRESETREQ 2 | Requests a system reset
    SYSRESETREQS 3 +v8 | Only secure code may request a reset
    PRIGROUP 10:8 +main | Splits priorities into group and subpriority
    BFHFNMINS 13 +v8 | BusFault, HardFault and NMI go to the non-secure state
    PRIS 14 +v8 | Ranks secure exceptions above non-secure ones
    ENDIANNESS 15 ro | Byte order of data. 0 = Little-endian. 1 = Big-endian
    VECTKEY 31:16 | A write counts only with 0x05FA here; reads give 0xFA05
  SCR 10 | System control
    SLEEPONEXIT 1 | Sleeps on return to thread mode
    SLEEPDEEP 2 | Low-power mode. 0 = Sleep. 1 = Deep sleep
    SLEEPDEEPS 3 +v8 | Only secure code may change SLEEPDEEP
    SEVONPEND 4 | Any newly pending interrupt ends WFE, even a disabled one
  CCR 14 | Configuration and control
    NONBASETHRDENA 0 +main -v8 | Allows thread mode while exceptions are active
    USERSETMPEND 1 +main | Lets unprivileged code write STIR
    UNALIGN_TRP 3 | Unaligned accesses fault
    DIV_0_TRP 4 +main | Division by zero faults
    BFHFNMIGN 8 +main | Handlers of priority -1 and -2 ignore data bus faults
    STKALIGN 9 -v8 | Aligns the stack to 8 bytes on exception entry
    STKOFHFNMIGN 10 +v8 | Handlers of negative priority ignore stack limit faults
    DC 16 +cache | Enables the data cache
    IC 17 +cache | Enables the instruction cache
    BP 18 +cache | Enables branch prediction
  SHPR[12] 18 byte +main | Priority of one system exception, from exception 4 on
  SHPR[2] 1C -main | Priorities of SVCall, then of PendSV and SysTick
  SHCSR 24 | System handler control and state
    MEMFAULTACT 0 +main | MemManage is active
    BUSFAULTACT 1 +main | BusFault is active
    HARDFAULTACT 2 +v8 | HardFault is active
    USGFAULTACT 3 +main | UsageFault is active
    SECUREFAULTACT 4 +main +v8 | SecureFault is active
    NMIACT 5 +v8 | NMI is active
    SVCALLACT 7 -v6 | SVCall is active
    MONITORACT 8 +main | DebugMonitor is active
    PENDSVACT 10 -v6 | PendSV is active
    SYSTICKACT 11 -v6 | SysTick is active
    USGFAULTPENDED 12 +main | UsageFault is pending
    MEMFAULTPENDED 13 +main | MemManage is pending
    BUSFAULTPENDED 14 +main | BusFault is pending
    SVCALLPENDED 15 | SVCall is pending
    MEMFAULTENA 16 +main | Enables MemManage
    BUSFAULTENA 17 +main | Enables BusFault
    USGFAULTENA 18 +main | Enables UsageFault
    SECUREFAULTENA 19 +main +v8 | Enables SecureFault
    SECUREFAULTPENDED 20 +main +v8 | SecureFault is pending
    HARDFAULTPENDED 21 +v8 | HardFault is pending
  CFSR 28 w1c +main | Configurable fault status
    IACCVIOL 0 | An instruction was fetched from memory that may not execute
    DACCVIOL 1 | The MPU refused a load or store
    MUNSTKERR 3 | The MPU refused unstacking on exception return
    MSTKERR 4 | The MPU refused stacking on exception entry
    MLSPERR 5 +fpu | The MPU refused the lazy saving of floating-point state
    MMARVALID 7 | MMFAR holds the faulting address
    IBUSERR 8 | Bus error on an instruction fetch
    PRECISERR 9 | Bus error on data; the stacked PC is the instruction at fault
    IMPRECISERR 10 | Bus error on data; the stacked PC is later than the fault
    UNSTKERR 11 | Bus error while unstacking
    STKERR 12 | Bus error while stacking
    LSPERR 13 +fpu | Bus error in the lazy saving of floating-point state
    BFARVALID 15 | BFAR holds the faulting address
    UNDEFINSTR 16 | Undefined instruction
    INVSTATE 17 | Invalid execution state, as after a jump to an even address
    INVPC 18 | Invalid exception return value
    NOCP 19 | The coprocessor is absent or disabled
    STKOF 20 +v8 | The stack passed its limit
    UNALIGNED 24 | Unaligned access
    DIVBYZERO 25 | Division by zero
  HFSR 2C w1c +main | HardFault status
    VECTTBL 1 | Reading the vector table failed
    FORCED 30 | Another fault escalated; CFSR says which
    DEBUGEVT 31 | A debug event came with no debugger to take it
  DFSR 30 w1c +main | Debug fault status
    HALTED 0 | Halt request or step
    BKPT 1 | Breakpoint
    DWTTRAP 2 | Watchpoint
    VCATCH 3 | Vector catch
    EXTERNAL 4 | External debug request
  MMFAR 34 +main | MemManage fault address, valid while CFSR.MMARVALID is set
  BFAR 38 +main | BusFault address, valid while CFSR.BFARVALID is set
  AFSR 3C +main | Auxiliary fault status, defined by the chip
  CPACR 88 +fpu | Coprocessor access control
    CP10 21:20 | Use of the FPU. 00 = Denied. 01 = Privileged only. 11 = Full
    CP11 23:22 | Must equal CP10. 00 = Denied. 01 = Privileged only. 11 = Full
MPU E000ED90 +mpu | Memory protection unit
  TYPE 0 ro | MPU type
    SEPARATE 0 | Instructions and data have separate regions
    DREGION 15:8 | Number of regions; 0 without an MPU
    IREGION 23:16 | Number of instruction regions
  CTRL 4 | MPU control
    ENABLE 0 | Enables the MPU
    HFNMIENA 1 | Keeps it on in HardFault and NMI
    PRIVDEFENA 2 | Privileged code falls back on the default memory map
  RNR 8 | MPU region number
    REGION 7:0 | The region that the next two registers show
  RBAR C | MPU region base address
    REGION 3:0 -v8 | The region to select when VALID is written
    VALID 4 -v8 | Selects REGION with this write
    ADDR 31:5 -v8 -v6 | Upper bits of the base, which is aligned to the size
    ADDR 31:8 +v6 | Upper bits of the base, which is aligned to the size
    XN 0 +v8 | Forbids execution
    AP 2:1 +v8 | Access. 00 = Privileged read-write. 01 = Read-write. 10 = Privileged read. 11 = Read
    SH 4:3 +v8 | Sharing. 00 = None. 10 = Outer. 11 = Inner
    BASE 31:5 +v8 | Upper bits of the first address
  RASR 10 -v8 | MPU region attributes and size
    ENABLE 0 | Enables the region
    SIZE 5:1 | The region has 2^(SIZE+1) bytes
    SRD 15:8 | Leaves out eighths of the region
    B 16 | Bufferable
    C 17 | Cacheable
    S 18 | Shareable
    TEX 21:19 | Memory type, with C and B
    AP 26:24 | Access permissions
    XN 28 | Forbids execution
  RLAR 10 +v8 | MPU region limit address
    EN 0 | Enables the region
    AttrIndx 3:1 | Which byte of MAIR0 and MAIR1 gives its attributes
    LIMIT 31:5 | Upper bits of the last address
  MAIR0 30 +v8 | Memory attributes 0 to 3, a byte each
  MAIR1 34 +v8 | Memory attributes 4 to 7, a byte each
FPU E000EF30 +fpu | Floating-point unit
  FPCCR 4 | Floating-point context control
    LSPACT 0 | A lazy save is outstanding
    USER 1 | The frame was reserved by unprivileged code
    S 2 +v8 | The context is secure
    THREAD 3 | The frame was reserved in thread mode
    HFRDY 4 | HardFault could be pended when the frame was reserved
    MMRDY 5 | MemManage could be pended when the frame was reserved
    BFRDY 6 | BusFault could be pended when the frame was reserved
    MONRDY 8 | DebugMonitor could be pended when the frame was reserved
    TS 26 +v8 | Treats the floating-point registers as secure
    CLRONRETS 27 +v8 | Only secure code may change CLRONRET
    CLRONRET 28 +v8 | Zeroes the caller-saved registers on exception return
    LSPENS 29 +v8 | Only secure code may change LSPEN
    LSPEN 30 | Puts off saving the state until a handler uses the FPU
    ASPEN 31 | Saves and restores the state around exceptions
  FPCAR 8 | Floating-point context address
    ADDRESS 31:3 | Upper bits of the address reserved for the lazy save
  FPDSCR C | Floating-point status that handlers start with
    RMode 23:22 | Rounding. 00 = To nearest. 01 = Up. 10 = Down. 11 = Towards zero
    FZ 24 | Flushes denormal numbers to zero
    DN 25 | Gives the default NaN
    AHP 26 | Uses the alternative half-precision format
  MVFR0 10 ro | Floating-point features 0
  MVFR1 14 ro | Floating-point features 1
DWT E0001000 +main | Data watchpoint and trace
  CTRL 0 | DWT control
    CYCCNTENA 0 | Runs CYCCNT
    POSTPRESET 4:1 | Reload value of the sampling counter
    POSTINIT 8:5 | First value of the sampling counter
    CYCTAP 9 | Clock of the sampling counter. 0 = Every 64 cycles. 1 = Every 1024 cycles
    SYNCTAP 11:10 | Rate of synchronisation packets
    PCSAMPLENA 12 | Traces samples of the PC
    EXCTRCENA 16 | Traces exceptions
    CPIEVTENA 17 | Runs CPICNT
    EXCEVTENA 18 | Runs EXCCNT
    SLEEPEVTENA 19 | Runs SLEEPCNT
    LSUEVTENA 20 | Runs LSUCNT
    FOLDEVTENA 21 | Runs FOLDCNT
    CYCEVTENA 22 | Traces each underflow of the sampling counter
    NOPRFCNT 24 ro | There are no profiling counters
    NOCYCCNT 25 ro | There is no cycle counter
    NOEXTTRIG 26 ro | There are no external match signals
    NOTRCPKT 27 ro | There is no trace of samples or exceptions
    NUMCOMP 31:28 ro | Number of comparators
  CYCCNT 4 | Cycle count
  CPICNT 8 | Extra cycles of instructions, modulo 256
  EXCCNT C | Cycles of exception entry and return, modulo 256
  SLEEPCNT 10 | Cycles asleep, modulo 256
  LSUCNT 14 | Extra cycles of loads and stores, modulo 256
  FOLDCNT 18 | Instructions that took no cycle, modulo 256
  PCSR 1C ro | A sample of the program counter
${[0, 1, 2, 3]
  .map(
    (n) => `  COMP${n} ${n + 2}0 | The value that comparator ${n} watches for
  MASK${n} ${n + 2}4 -v8 | How many low address bits comparator ${n} ignores
  FUNCTION${n} ${n + 2}8 | What comparator ${n} does on a match`,
  )
  .join("\n")}
ITM E0000000 +main | Instrumentation trace macrocell
  PORT[32] 0 | Stimulus port: a write sends data, a read gives 1 when there is room
  TER E00 | Trace enable, one bit for each port
  TPR E40 | Trace privilege, one bit for each eight ports
  TCR E80 | Trace control
    ITMENA 0 | Enables the ITM
    TSENA 1 | Sends local timestamps
    SYNCENA 2 | Sends synchronisation packets
    DWTENA 3 | Forwards the DWT's packets
    SWOENA 4 | Clocks timestamps from the SWO
    STALLENA 5 +v8 | Stalls the processor rather than lose packets
    TSPRESCALE 9:8 | Divides the timestamp clock by 1, 4, 16 or 64
    GTSFREQ 11:10 | Rate of global timestamps
    TRACEBUSID 22:16 | The ITM's identity on the trace bus
    BUSY 23 ro | Packets are still being sent
  LAR FB0 wo | Lock access; 0xC5ACCE55 unlocks
  LSR FB4 ro | Lock status
DCB E000EDF0 | Debug control block, also called CoreDebug
  DHCSR 0 | Debug halting control and status
    C_DEBUGEN 0 | Halting debug is on
    C_HALT 1 | Halts the processor
    C_STEP 2 | Steps one instruction
    C_MASKINTS 3 | Masks interrupts while debugging
    C_SNAPSTALL 5 +main | Breaks off a stalled load or store
    DBGKEY 31:16 wo | A write counts only with 0xA05F here
    S_REGRDY 16 ro | The transfer through DCRDR is done
    S_HALT 17 ro | The processor is halted
    S_SLEEP 18 ro | The processor is asleep
    S_LOCKUP 19 ro | The processor is locked up
    S_RETIRE_ST 24 ro rc | An instruction has completed since the last read
    S_RESET_ST 25 ro rc | There was a reset since the last read
  DCRSR 4 wo | Debug core register selector
    REGSEL 6:0 | The core register to transfer
    REGWnR 16 | Direction. 0 = Read. 1 = Write
  DCRDR 8 | Debug core register data
  DEMCR C | Debug exception and monitor control
    VC_CORERESET 0 | Halts on reset
    VC_MMERR 4 +main | Halts on MemManage
    VC_NOCPERR 5 +main | Halts on a missing coprocessor
    VC_CHKERR 6 +main | Halts on an alignment or division fault
    VC_STATERR 7 +main | Halts on a state fault
    VC_BUSERR 8 +main | Halts on BusFault
    VC_INTERR 9 +main | Halts on a fault in exception entry or return
    VC_HARDERR 10 | Halts on HardFault
    VC_SFERR 11 +main +v8 | Halts on SecureFault
    MON_EN 16 +main | Enables DebugMonitor
    MON_PEND 17 +main | Makes DebugMonitor pending
    MON_STEP 18 +main | Steps under the monitor
    MON_REQ 19 +main | Free for the monitor's own use
    TRCENA 24 | Powers the DWT and the ITM
`;
