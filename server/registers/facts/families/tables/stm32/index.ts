import { ANALOG } from "./analog";
import { CLOCKS } from "./clocks";
import { DMA } from "./dma";
import { GATES } from "./gates";
import { INTERRUPTS } from "./interrupts";
import { PINS } from "./pins";
import { SERIAL } from "./serial";
import { SYSTEM } from "./system";
import { TIMERS } from "./timers";

/** Model-labelled. docs/meanings.md has the notation, and how the entries are checked. */
export const STM32_TABLE = [PINS, CLOCKS, GATES, TIMERS, SERIAL, ANALOG, DMA, SYSTEM, INTERRUPTS].join("");
