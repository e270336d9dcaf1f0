import path from "node:path";
import { expect, test } from "vitest";
import { stateOf } from "../../../server/programs/state";
import { Project } from "../../../server/project/project";
import { Service } from "../../../server/service";
import { folderWith } from "../../project/folder";
import { valuesAt } from "./firmware";

const HEAD = "#define OUT (*(volatile unsigned *)0x40000000)\n";

async function valuesIn(files: Record<string, string>, asked = ".") {
  const root = folderWith(files);
  const service = new Service(new Project([{ path: root }]));
  return valuesAt((await stateOf(service, { path: path.join(root, asked) }, String)).point);
}

test("a sketch with its core beside it is one program", async () => {
  const values = await valuesIn({
    "Sketch.cpp": `${HEAD}void setup() { OUT |= 2; }\nvoid loop() {}`,
    "core/main.cpp": `${HEAD}void setup(); void loop();\nint main() { OUT = 1; setup(); for (;;) { loop(); } }`,
  });
  expect(values).toEqual({ OUT: "0x00000003" });
});

test("each of several sketches starts at the main that calls it", async () => {
  const program = (name: string, first: number) => ({
    [`${name}/Use/use.c`]: `${HEAD}void setup(void) { OUT |= 2; }\nvoid loop(void) {}`,
    [`${name}/Core/main.c`]: `${HEAD}int main(void) { OUT = ${first}; setup(); while (1) loop(); }`,
  });
  expect(await valuesIn({ ...program("one", 1), ...program("two", 4) }, "two/Use/use.c")).toEqual({
    OUT: "0x00000006",
  });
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
