import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { toWire } from "../../protocol/wire";
import { machineWith, MAIN } from "../project/firmware";
import { folderWith } from "../project/folder";
import { COMMON } from "../project/tools";
import { startServer } from "./client";

const SOURCE = `${MAIN}
#define SET(reg, bits) ((reg) |= (bits))
static const uint32_t idle = 0x30u; /* both parity bits */
int poll(UART_Type *uart, int mode)
{
  uint32_t value = uart->CR;
  value &= ~UART_CR_PAR_Msk;
  uart->CR = value | (mode << UART_CR_PAR_Pos);
  SET(UART0->CR, UART_CR_PAR_Pos);
  for (int i = 0; i < 3; i++) *(volatile uint32_t *)0x40022004 = idle;
  return (UART0->CR & UART_CR_EN_Msk) == 2 ? sizeof(UART_Type) : 'x';
}
`;
const FILES = {
  ...COMMON,
  "src/main.c": SOURCE,
  "src/port.cpp": `namespace hal {\n${SOURCE.replace(/^#include.*/, "")}}`.replace(/^/, '#include "zx32f4xx.h"\n'),
  "reglens.json": '{ "define": ["ZX32F411xE"] }',
};
const EDITED = [
  "src/main.c",
  "Drivers/Include/zx32f4xx.h",
  "Drivers/Include/zx32f411xe.h",
  "svd/ZX32F411.svd",
  "reglens.json",
];

const PIECES = [
  ...[
    "(",
    ")",
    "{",
    "}",
    "[",
    ";",
    ",",
    '"',
    "'",
    "/*",
    "*/",
    "//",
    "\\\n",
    "\n",
    "\r\n",
    "->",
    "<<",
    "~",
    "##",
    "0x",
    "-1",
    "😀",
  ],
  ...[
    "\n#if 0\n",
    "\n#else\n",
    "\n#endif\n",
    "\n#define UART0 ",
    "\n#undef UART0\n",
    '\n#include "main.c"\n',
    "\n#define ZX32F407xx\n",
  ],
  ...["struct ", "typedef ", "volatile ", "UART0->", "UART_CR_EN_Msk", "99999999999999999999"],
  ...["<", ">", "</register>", "<!--", "<![CDATA[", "&", "<dim>3</dim>", ' derivedFrom="CONTROL"', "%s"],
];

/** Positions are taken modulo the length of the text at the time. */
const edit = fc.record({
  at: fc.nat(100_000),
  removed: fc.oneof({ weight: 6, arbitrary: fc.nat(12) }, { weight: 1, arbitrary: fc.constant(Infinity) }),
  inserted: fc.oneof(fc.constantFrom("", ...PIECES), fc.string({ maxLength: 3 })),
});

async function serverOn(root: string) {
  const server = await startServer(root, { env: machineWith() });
  onTestFinished(server.stop);
  return server;
}

type Document = ReturnType<Awaited<ReturnType<typeof startServer>>["open"]>;

function apply(document: Document, { at, removed, inserted }: { at: number; removed: number; inserted: string }) {
  // No editor puts the cursor inside a CRLF or a surrogate pair.
  const whole = (offset: number) =>
    offset + Number(/^(\r\n|\p{Emoji_Presentation})$/u.test(document.text.slice(Math.max(0, offset - 1), offset + 1)));
  const start = whole(at % (document.text.length + 1));
  document.edit(start, whole(Math.min(start + removed, document.text.length)), inserted);
  return start;
}

async function answersAt(document: Document, offsets: number[]) {
  const positions = offsets.map((offset) => document.at(offset % (document.text.length + 1)));
  return Promise.all(
    positions.flatMap((position) => ["hover", "completion"].map((method) => document.ask(method, { position }))),
  );
}

test.each(["src/main.c", "src/port.cpp", ...EDITED.slice(1)])(
  "truncated and mutated text of %s fails no request",
  async (file) => {
    const server = await serverOn(folderWith(FILES));
    const main = server.open("src/main.c");
    const document = file === "src/main.c" ? main : server.open(file);
    const clean = document.text;
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
        document.replace(clean);
        const offsets = edits.map((each) => apply(document, each));
        const range = { start: document.at(0), end: document.at(document.text.length) };
        const position = document.at(offsets.at(-1)!);
        await Promise.all([
          answersAt(document, offsets),
          answersAt(main, [SOURCE.indexOf("CR |=")]),
          document.ask("inlayHint", { range }),
          document.ask("codeAction", { range, context: { diagnostics: [] } }),
          document.ask("definition", { position }),
          document.ask("documentSymbol"),
          server.request("reglens/devices", toWire({})),
        ]);
        expect(server.failures.splice(0)).toEqual([]);
      }),
      { numRuns: 40 },
    );
    await document.diagnostics();
    expect(server.failures).toEqual([]);
  },
  300_000,
);

test("after any edits the server gives what a fresh start gives", async () => {
  const root = folderWith(FILES);
  const server = await serverOn(root);
  const documents = EDITED.map((file) => server.open(file));
  const probes = (text: string) => [...text.matchAll(/(?<=->)CR|UART_CR_\w+|value|0x4/g)].map(({ index }) => index);
  const answers = async ([main]: Document[]) => ({
    requests: await answersAt(main!, probes(main!.text)),
    diagnostics: await main!.diagnostics(),
  });
  expect((await answers(documents)).diagnostics).not.toEqual([]);

  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.constantFrom(0, 0, 0, 1, 2, 3, 4), edit), { minLength: 2, maxLength: 6, size: "max" }),
      async (edits) => {
        for (const [index, document] of documents.entries()) document.replace(FILES[EDITED[index]]);
        for (const [index, each] of edits) {
          const offset = apply(documents[index]!, each);
          await answersAt(documents[0]!, [offset, SOURCE.indexOf("CR |=")]);
        }
        // A new version makes the server publish again, even where the list is the same.
        documents[0]!.edit(0, 0, "");
        const fresh = await serverOn(root);
        const reopened = documents
          .map(({ text }, index) => [EDITED[index]!, text] as const)
          .reverse()
          .map(([file, text]) => fresh.open(file, text))
          .reverse();
        // Each server follows the program in the background, and adds what it learns when it is done.
        await vi.waitFor(async () => expect(await answers(documents)).toEqual(await answers(reopened)), {
          timeout: 20_000,
        });
        expect([...server.failures, ...fresh.failures]).toEqual([]);
        fresh.stop();
      },
    ),
    { numRuns: 10, endOnFailure: true },
  );
}, 300_000);
