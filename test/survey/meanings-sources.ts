// The independent descriptions that the families' tables are held against.
import fs from "node:fs";
import path from "node:path";
import { addTo } from "../../base/lists";
import { maskOf } from "../../svd/bits";
import type { Device, EnumeratedValue } from "../../svd/model";
import { readDevice } from "../../svd/read";

export interface TheirField {
  readonly name: string;
  readonly mask: bigint;
  readonly description: string;
  readonly values: readonly EnumeratedValue[];
}

export interface TheirPart {
  readonly source: "stm32-data" | "ATDF" | "ST's header";
  readonly part: string;
  readonly registers: readonly { peripheral: string; name: string; size: number; fields: readonly TheirField[] }[];
  readonly interrupts: readonly { name: string; value: number }[];
}

const read = (file: string) => fs.readFileSync(file, "latin1");

/** stm32-data counts its arrays from 0, where the manuals count from 1. */
function manualName(name: string): string {
  const [, stem, index] = /^(CCMR|CCR|SMPR|SQR|DHR12R)(?:_\w+)?\[(\d+)\]$/.exec(name) ?? [];
  return stem ? `${stem}${Number(index) + 1}` : name;
}

function partOf(source: TheirPart["source"], device: Device): TheirPart {
  const registers = new Map<string, TheirField[]>();
  const sizes = new Map<string, number>();
  for (const { name: peripheral, registers: own } of device.peripherals) {
    if (
      source === "stm32-data" &&
      !/^(GPIOB|RCC|TIM|L?P?US?ART|SPI|I2C|ADC|DAC|G?P?DMA|EXTI|FLASH|SYSCFG|AFIO|IWDG)/.test(peripheral)
    )
      continue;
    for (const { path: full, fields, size } of own) {
      const key = `${peripheral} ${manualName(full.slice(peripheral.length + 1))}`;
      sizes.set(key, size);
      registers.set(key, registers.get(key) ?? []);
      for (const field of fields) {
        const { name, description, selects, enumeratedValues } = field;
        addTo(registers, key, { name, description, mask: maskOf(field), values: selects ? [] : enumeratedValues });
      }
    }
  }
  return {
    source,
    part: device.name.toUpperCase(),
    registers: [...registers].map(([key, fields]) => {
      const [peripheral = "", name = ""] = key.split(" ");
      return { peripheral, name, fields, size: sizes.get(key) ?? 32 };
    }),
    interrupts: device.peripherals.flatMap(({ interrupts }) => interrupts),
  };
}

/** One chip of each line, such as the STM32F407. */
export function* stm32Data(folder: string): Generator<TheirPart> {
  const chips = path.join(folder, "data/chips");
  for (const file of new Map(
    fs
      .readdirSync(chips)
      .sort()
      .map((name) => [name.slice(0, 9), path.join(chips, name)]),
  ).values())
    yield partOf(
      "stm32-data",
      readDevice(read(file), file, (beside) => read(path.resolve(chips, beside))),
    );
}

export function* atdfFiles(folder: string): Generator<TheirPart> {
  for (const name of fs.readdirSync(folder).filter((each) => each.endsWith(".atdf"))) {
    const text = read(path.join(folder, name));
    if (text.includes('architecture="AVR8"')) yield partOf("ATDF", readDevice(text, name));
  }
}

/** Read by pattern, so that RegLens's own reading of headers has no part in it. */
export function* stHeaders(folder: string): Generator<TheirPart> {
  const files = (fs.readdirSync(folder, { recursive: true }) as string[]).filter((file) =>
    /(^|\/)(stm32\w+|core_cm4)\.h$/.test(file),
  );
  for (const file of files) {
    const text = read(path.join(folder, file));
    const registers = new Map<string, TheirField[]>();
    const masks =
      /#define +([A-Za-z\d]+)_([A-Za-z\d]+)_(\w+)_Pos +\(?(\d+)U.*\s+#define +\w+_Msk +\((0x[\dA-F]+|1)UL? *(?:\/\*)?<<.*(?=\s+.*?(?:\/\*!?<?(.*)\*\/)?\r?$)/gm;
    for (const [, kind, register, name = "", lsb = "", mask = "", description = ""] of text.matchAll(masks))
      addTo(registers, `${kind} ${register}`, { name, description, mask: BigInt(mask) << BigInt(lsb), values: [] });
    const interrupts = [...text.matchAll(/^\s*(\w+)_IRQn *= *(\d+)/gm)].map(([, name = "", value]) => ({
      name,
      value: Number(value),
    }));
    if (registers.size === 0) continue;
    yield {
      source: "ST's header",
      part: path.basename(file, ".h").replace("core_cm4", "stm32f4").toUpperCase(),
      registers: [...registers].map(([key, fields]) => {
        const [kind = "", name = ""] = key.split(" ");
        return { peripheral: kind === "GPIO" ? "GPIOB" : kind, name, fields, size: 32 };
      }),
      interrupts,
    };
  }
}
