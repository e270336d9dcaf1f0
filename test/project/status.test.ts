import { expect, test } from "vitest";
import { choicesFor, statusOf } from "../../server/project/report/status";
import { Service } from "../../server/service";
import { headersIn, MAIN, projectWith } from "./firmware";
import type { Tree } from "./folder";

function status(files: Tree, source = "src/main.c") {
  const { project, at } = projectWith(files);
  const service = new Service(project);
  return statusOf(project, at(source), (file) => service.analyse(file));
}

test("a problem comes with what to do", async () => {
  const files = { "src/main.c": `#include "board.h"\n${MAIN}`, ...headersIn("sdk"), Makefile: "CFLAGS = -DZX32F411xE" };
  expect((await status(files)).problems).toEqual([
    { text: "src/main.c:1:1: board.h was not found", advice: expect.stringContaining('"include"'), isWarning: true },
  ]);
});

test("where nothing names the chip it asks, and the picker has the answers", async () => {
  const files = { "src/main.c": MAIN, ...headersIn("sdk") };
  expect(await status(files)).toMatchObject({ state: "which", guess: "ZX32F407xx", offer: undefined });
  const { project, at } = projectWith(files);
  expect(choicesFor(project, at("src/main.c")).parts).toEqual(["ZX32F407XX", "ZX32F411XE"]);
});

test("a part without a description gets an offer, unless the user wants the headers alone", async () => {
  const files = { "src/main.c": "", "app.ioc": "Mcu.UserName=STM32F407VGTx" };
  expect((await status(files)).offer?.part).toBe("STM32F407VGTX");
  expect((await status({ ...files, "reglens.json": '{ "svd": [] }' })).offer).toBeUndefined();
});

test("firmware whose compiler is not installed is not passed over in silence", async () => {
  const { state, problems } = await status({ "src/main.c": "#include <msp430.h>\n" });
  expect([state, problems[0]?.advice]).toEqual(["bare", expect.stringContaining("Code Composer")]);
});
