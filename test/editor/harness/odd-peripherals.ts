import fs from "node:fs";
import path from "node:path";

export const MARKUP = "<img src=x> <b>bold</b> [run](command:workbench.action.files.newUntitledFile) $(bug)";

const text = MARKUP.replaceAll("<", "&lt;");

/** One peripheral where QEMU has no memory, with markup for descriptions, one that overlays USART1, and one in RAM. */
const PERIPHERALS = `
<peripheral>
  <name>UNMAPPED</name><description>${text}</description><baseAddress>0x60000000</baseAddress>
  <registers><register>
    <name>ID</name><description>${text}</description><addressOffset>0</addressOffset>
    <fields><field>
      <name>KIND</name><description>${text}</description><bitRange>[1:0]</bitRange>
      <enumeratedValues><enumeratedValue><name>Odd</name><description>${text}</description><value>0</value></enumeratedValue></enumeratedValues>
    </field></fields>
  </register><register><name>SECOND</name><addressOffset>4</addressOffset></register></registers>
</peripheral>
<peripheral>
  <name>OVERLAY</name><alternatePeripheral>USART1</alternatePeripheral><baseAddress>0x40011000</baseAddress>
  <registers>
    <register><name>PEEK</name><addressOffset>4</addressOffset></register>
    <register><name>GUARD</name><addressOffset>0x18</addressOffset><size>16</size></register>
  </registers>
</peripheral>
<peripheral>
  <name>UNMARKED</name><baseAddress>0x20010000</baseAddress>
  <registers>
    <register><name>CTL</name><addressOffset>0</addressOffset><fields>
      <field><name>RUN</name><bitRange>[0:0]</bitRange></field>
      <field><name>TOF</name><description>Overflow flag</description><bitRange>[7:7]</bitRange></field>
    </fields></register>
    <register><name>OUTFIFO</name><addressOffset>4</addressOffset></register>
  </registers>
</peripheral>`;

export function addOddPeripherals(example: string): void {
  const file = path.join(example, "demo405.svd");
  fs.writeFileSync(
    file,
    fs.readFileSync(file, "utf8").replace("</peripherals>", (end) => PERIPHERALS + end),
  );
}
