import fs from "node:fs";
import path from "node:path";

/** About what a large Cortex-M4 part comes with: a 2 MB SVD, 20,000 macros and a driver of 3,000 lines for each block. */
export const VENDOR_SIZE = { blocks: 40, sources: 40 };
const INSTANCES = 2;
const REGISTERS = 20;
const FIELDS = 8;
const FIELD_WIDTH = 4;
const FUNCTIONS = 160;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("");
const hex = (value) => `0x${value.toString(16).toUpperCase().padStart(8, "0")}`;
const letter = (index) => String.fromCharCode(65 + (index % 26));
const letters = (index) => letter(Math.floor(index / 26)) + letter(index);
const blockName = (block) => `BLK${letters(block)}`;
const registerName = (register) => `CTL${letter(register)}`;
const fieldName = (field) => `MODE${letter(field)}`;
const baseOf = (block, instance) => hex(0x40000000 + (block * INSTANCES + instance) * 0x400);
const maskName = (block, register, field) => `${blockName(block)}_${registerName(register)}_${fieldName(field)}`;

const svdField = (field) => `
            <field>
              <name>${fieldName(field)}</name>
              <description>Selects the mode of channel ${field}, and takes effect at the next update event</description>
              <bitOffset>${field * FIELD_WIDTH}</bitOffset>
              <bitWidth>${FIELD_WIDTH}</bitWidth>
              <access>read-write</access>
            </field>`;

const svdRegister = (register) => `
        <register>
          <name>${registerName(register)}</name>
          <description>Control register ${register}</description>
          <addressOffset>${hex(register * 4)}</addressOffset>
          <resetValue>0x00000000</resetValue>
          <fields>${times(FIELDS, svdField)}
          </fields>
        </register>`;

const svdBlock = (block) => `
    <peripheral>
      <name>${blockName(block)}0</name>
      <groupName>${blockName(block)}</groupName>
      <baseAddress>${baseOf(block, 0)}</baseAddress>
      <addressBlock><offset>0</offset><size>0x400</size><usage>registers</usage></addressBlock>
      <registers>${times(REGISTERS, svdRegister)}
      </registers>
    </peripheral>${times(INSTANCES - 1, (other) => svdCopy(block, other + 1))}`;

const svdCopy = (block, instance) => `
    <peripheral derivedFrom="${blockName(block)}0">
      <name>${blockName(block)}${instance}</name>
      <baseAddress>${baseOf(block, instance)}</baseAddress>
    </peripheral>`;

export const svdText = (blocks) => `<?xml version="1.0" encoding="utf-8"?>
<device schemaVersion="1.3">
  <name>BENCH</name>
  <addressUnitBits>8</addressUnitBits>
  <width>32</width>
  <size>32</size>
  <peripherals>${times(blocks, svdBlock)}
  </peripherals>
</device>
`;

function headerBlock(block) {
  const name = blockName(block);
  const member = (register) =>
    `  volatile uint32_t ${registerName(register)}; /*!< Control register ${register}, offset ${hex(register * 4)} */\n`;
  const instance = (index) =>
    `#define ${name}${index}_BASE ${baseOf(block, index)}UL\n#define ${name}${index} ((${name}_Type *)${name}${index}_BASE)\n`;
  const macros = (register, field) => {
    const mask = maskName(block, register, field);
    return (
      `#define ${mask}_Pos (${field * FIELD_WIDTH}U)\n` +
      `#define ${mask}_Msk (0xFUL << ${mask}_Pos) /*!< ${hex(0xf * 2 ** (field * FIELD_WIDTH))} */\n` +
      `#define ${mask} ${mask}_Msk /*!< The mode of channel ${field} */\n`
    );
  };
  const masks = times(REGISTERS, (register) => times(FIELDS, (field) => macros(register, field)));
  return `\ntypedef struct {\n${times(REGISTERS, member)}} ${name}_Type;\n${times(INSTANCES, instance)}${masks}`;
}

const deviceHeader = (blocks) => `#pragma once
#include <stdint.h>
#define SET_BIT(REG, BIT) ((REG) |= (BIT))
#define READ_BIT(REG, BIT) ((REG) & (BIT))
#define MODIFY_REG(REG, CLEAR, SET) ((REG) = ((REG) & ~(CLEAR)) | (SET))
${times(blocks, headerBlock)}`;

const signature = (block, index) =>
  `int ${blockName(block)}_Step${index}(${blockName(block)}_Handle *handle, uint32_t mode)`;

const driverHeader = (block) => `
typedef struct {
  ${blockName(block)}_Type *Instance;
  uint32_t timeout;
} ${blockName(block)}_Handle;
${times(FUNCTIONS, (index) => `${signature(block, index)};\n`)}`;

function driverFunction(block, index) {
  const [register, status] = [index % REGISTERS, (index + 1) % REGISTERS];
  const mask = (field) => maskName(block, register, (index + field) % FIELDS);
  const lvalue = `handle->Instance->${registerName(register)}`;
  return `
/**
 * Switches a channel to another mode, and waits for the hardware to follow.
 * Returns 0, or -1 if it did not in time.
 */
${signature(block, index)}
{
  uint32_t left = handle->timeout;
  ${lvalue} &= ~${mask(0)};
  MODIFY_REG(${lvalue}, ${mask(1)}, mode << ${mask(1)}_Pos);
  while (READ_BIT(handle->Instance->${registerName(status)}, ${maskName(block, status, 0)}) == 0U) {
    if (left-- == 0U) {
      return -1;
    }
  }
  SET_BIT(${blockName(block)}0->${registerName(register)}, ${mask(2)});
  return 0;
}
`;
}

/** Writes a firmware of that size into the folder. */
export function generateProject(root, { blocks, sources }) {
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  };
  write("reglens.json", JSON.stringify({ svd: ["bench.svd"], include: ["include"] }));
  write("bench.svd", svdText(blocks));
  write("include/bench.h", deviceHeader(blocks));
  write("include/drivers.h", `#pragma once\n#include "bench.h"\n${times(blocks, driverHeader)}`);
  for (let source = 0; source < sources; source++) {
    const functions = times(FUNCTIONS, (index) => driverFunction(source % blocks, index));
    write(`src/driver${source}.c`, `#include "drivers.h"\n${functions}`);
  }
  return root;
}
