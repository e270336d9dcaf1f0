import { expect, test } from "vitest";
import { projectWith, svd } from "../firmware";

const two = { "svd/STM32F407.svd": svd("STM32F407"), "svd/STM32F103.svd": svd("STM32F103"), "src/main.c": "" };

test("the part is the most trusted name, as precise as any file gives it", () => {
  const { project, root, at } = projectWith({
    Makefile: "CFLAGS = -DSTM32F407xx",
    "board.ioc": "Mcu.UserName=STM32F407VGTx",
    "STM32F103C8Tx_FLASH.ld": "",
    "src/main.c": "",
  });
  expect(project.part(root)).toEqual({ name: "STM32F407VGTX", origin: at("board.ioc") });
});

test("a project that names no part has none", () => {
  const { project, root } = projectWith({ "src/main.c": "" });
  expect(project.part(root)).toBeUndefined();
});

test.each([
  ["reglens.json", { "reglens.json": '{ "device": "stm32f103c8" }' }, {}],
  ["the setting", { ".vscode/settings.json": '{ "reglens.device": "STM32F103C8" }' }, {}],
  ["--device", { "reglens.json": '{ "svd": "svd/STM32F407.svd" }' }, { device: "STM32F103C8" }],
])("the device of %s wins over what the tools name", (_, files, overrides) => {
  const launch = '{ "configurations": [{ "svdFile": "svd/STM32F407.svd" }] }';
  const { found, project, root } = projectWith({ ...two, ".vscode/launch.json": launch, ...files }, overrides);
  expect(found().devices).toEqual(["STM32F103"]);
  expect(project.part(root)?.name).toBe("STM32F103C8");
});
