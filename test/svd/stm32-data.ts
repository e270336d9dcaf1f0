/** An invented chip in the form of stm32-data. */

const bit = (name: string, bit_offset: number, more = {}) => ({ name, bit_offset, bit_size: 1, ...more });
const variants = (...names: string[]) => ({ variants: names.map((name, value) => ({ name, value })) });
const block = (kind: string, name: string) => ({ kind, version: "v1", block: name });

export const REGISTERS: Record<string, object> = {
  gpio_v1: {
    "block/GPIO": {
      description: "A port",
      items: [
        { name: "MODER", byte_offset: 0, fieldset: "MODER" },
        { name: "IDR", byte_offset: 16, access: "Read" },
        { name: "AFR", byte_offset: 32, array: { len: 2, stride: 4 }, fieldset: "AFR" },
      ],
    },
    "fieldset/MODER": { fields: [bit("MODER", 0, { bit_size: 2, array: { len: 16, stride: 2 }, enum: "MODE" })] },
    "fieldset/AFR": { fields: [bit("AFR", 0, { bit_size: 4, array: { len: 8, stride: 4 } })] },
    "enum/MODE": variants("Input", "Output", "Alternate", "Analog"),
  },
  timer_v1: {
    "block/TIM_SHORT": {
      items: [
        { name: "SMCR", byte_offset: 8, fieldset: "SMCR" },
        { name: "CCMR_Input", byte_offset: 24, array: { len: 2, stride: 4 }, fieldset: "CCMR" },
        { name: "ARR", byte_offset: 44, fieldset: "ARR" },
      ],
    },
    "block/TIM_LONG": { extends: "TIM_SHORT", items: [{ name: "ARR", byte_offset: 44 }] },
    "fieldset/ARR": { fields: [bit("ARR", 0, { bit_size: 16 })] },
    "fieldset/CCMR": { fields: [bit("CCS", 0, { bit_size: 2, array: { len: 2, stride: 8 }, enum: "CCMR_Input_CCS" })] },
    "enum/CCMR_Input_CCS": variants("Output", "TI4"),
    "fieldset/BASE": { fields: [bit("FLAG", 7, { array: { offsets: [0, 2] } }), bit("SMPx_x", 0, { bit_size: 32 })] },
    "fieldset/SMCR": {
      extends: "BASE",
      fields: [
        {
          name: "SMS",
          bit_offset: [
            { start: 0, end: 2 },
            { start: 16, end: 16 },
          ],
          bit_size: 4,
          enum: "SMS",
        },
      ],
    },
    "enum/SMS": variants("Off", "Encoder"),
  },
  dma_v1: {
    "block/DMA": { items: [{ name: "ST", byte_offset: 16, array: { len: 2, stride: 24 }, block: "ST" }] },
    "block/ST": { items: [{ name: "CR", byte_offset: 0, fieldset: "CR" }] },
    "fieldset/CR": { fields: [bit("CHSEL", 25, { bit_size: 4 })] },
  },
  dmamux_v1: {
    "block/DMAMUX": { items: [{ name: "CCR", byte_offset: 0, array: { len: 2, stride: 4 }, fieldset: "CCR" }] },
    "fieldset/CCR": { fields: [bit("DMAREQ_ID", 0, { bit_size: 8 })] },
  },
  rcc_v1: {
    "block/RCC": {
      items: [
        { name: "APB1ENR", byte_offset: 64, fieldset: "APB1ENR" },
        { name: "EXTICR", byte_offset: 8, array: { len: 4, stride: 4 }, fieldset: "EXTICR" },
      ],
    },
    "fieldset/EXTICR": { fields: [bit("EXTI", 0, { bit_size: 4, array: { len: 4, stride: 4 } })] },
    "fieldset/APB1ENR": { fields: [bit("USART2EN", 17)] },
  },
  usart_v1: { "block/USART": { items: [{ name: "DR", byte_offset: 4, bit_size: 16 }] } },
};

export const MANUAL = "www.st.com/resource/en/reference_manual/invented.pdf";

export const CORE = {
  name: "cm0p",
  interrupts: [{ name: "USART2", number: 38 }],
  dma_channels: [0, 1].map((channel) => ({ name: `DMA1_CH${channel}`, dma: "DMA1", channel })),
  peripherals: [
    { name: "GPIOA", address: 0x4002_0000, registers: block("gpio", "GPIO") },
    { name: "RCC", address: 0x4002_3800, registers: block("rcc", "RCC") },
    { name: "DMA1", address: 0x4002_6000, registers: block("dma", "DMA") },
    { name: "DMAMUX1", address: 0x4002_6800, registers: block("dmamux", "DMAMUX") },
    {
      name: "TIM2",
      address: 0x4000_0000,
      registers: block("timer", "TIM_LONG"),
      pins: ["CH1", "ETR"].map((signal) => ({ pin: "PA2", signal, af: 1 })),
    },
    { name: "TIM3", address: 0x4000_0400, registers: block("timer", "TIM_SHORT") },
    {
      name: "USART2",
      address: 0x4000_4400,
      registers: block("usart", "USART"),
      rcc: { bus_clock: "PCLK1", enable: { register: "APB1ENR", field: "USART2EN" } },
      pins: [
        { pin: "PA2", signal: "TX", af: 7 },
        { pin: "PA10", signal: "RX", af: 7 },
      ],
      interrupts: [{ signal: "GLOBAL", interrupt: "USART2" }],
      dma_channels: [
        { signal: "TX", channel: "DMA1_CH1", request: 4 },
        { signal: "RX", dmamux: "DMAMUX1", request: 26 },
      ],
    },
    { name: "UNDESCRIBED", address: 0x4000_8000 },
  ],
};

export const chipJson = (name: string, more = {}) =>
  JSON.stringify(
    {
      name,
      docs: [{ type: "reference_manual", title: "The manual", url: `http://${MANUAL}` }],
      cores: [CORE],
      ...more,
    },
    undefined,
    2,
  );

/** The files of a repository with these chips, by their paths. */
export function repositoryWith(...chips: string[]): Record<string, string> {
  return Object.fromEntries([
    ...chips.map((name) => [`data/chips/${name}.json`, chipJson(name)]),
    ...Object.entries(REGISTERS).map(([name, entries]) => [`data/registers/${name}.json`, JSON.stringify(entries)]),
    ["stm32-metapac/src/all_chips.rs", `pub static ALL_CHIPS: &[&str] = &${JSON.stringify(chips)};`],
  ]);
}
