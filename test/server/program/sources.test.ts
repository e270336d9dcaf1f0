import { expect, test } from "vitest";
import { stateOf } from "../../../server/programs/state";
import { Project } from "../../../server/project/project";
import { Service } from "../../../server/service";
import { folderWith } from "../../project/folder";
import { valuesAt } from "./firmware";

const HEAD = "#define OUT (*(volatile unsigned *)0x40000000)\n";

async function valuesIn(files: Record<string, string>) {
  const path = folderWith(files);
  return valuesAt((await stateOf(new Service(new Project([{ path }])), { path }, String)).point);
}

test("a sketch with its core beside it is one program", async () => {
  const values = await valuesIn({
    "Sketch.cpp": `${HEAD}void setup() { OUT |= 2; }\nvoid loop() {}`,
    "core/main.cpp": `${HEAD}void setup(); void loop();\nint main() { OUT = 1; setup(); for (;;) { loop(); } }`,
  });
  expect(values).toEqual({ OUT: "0x00000003" });
});

test("an attribute that a .cproject quotes still makes a function weak", async () => {
  const values = await valuesIn({
    ".cproject": `<cproject><cconfiguration><configuration name="Debug"><tool superClass="tool.c.compiler">
      <option valueType="definedSymbols"><listOptionValue value="__weak=&quot;__attribute__((weak))&quot;"/></option>
      </tool></configuration></cconfiguration></cproject>`,
    "main.c": `${HEAD}__weak void hook(void) { OUT = 1; }\nint main(void) { hook(); }`,
  });
  expect(values).toEqual({ OUT: "0x00000001" });
});
