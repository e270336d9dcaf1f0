import { PassThrough } from "node:stream";
import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { framed, frameReader } from "../../server/lsp/wire/frames";
import { ResponseError, Rpc, type Handlers } from "../../server/lsp/wire/rpc";

test("messages come out whole, however the input is cut", () => {
  const body = fc.oneof(fc.string({ unit: "grapheme" }), fc.constant("Content-Length: 1\r\n\r\n"));
  fc.assert(
    fc.property(fc.array(body), fc.array(fc.nat(40)), (bodies, lengths) => {
      let rest = Buffer.from(bodies.map(framed).join(""));
      const read = frameReader();
      const found = [...lengths, rest.length].flatMap((length) => {
        const piece = rest.subarray(0, length);
        rest = rest.subarray(length);
        return read(piece);
      });
      expect(found).toEqual(bodies);
    }),
  );
});

test("other header lines, and any letter case, are accepted", () => {
  expect(frameReader()(Buffer.from("Content-Type: x\r\ncontent-length:2\r\n\r\n{}"))).toEqual(["{}"]);
});

function connect(handlers: Partial<Handlers>) {
  const [input, output, read] = [new PassThrough(), new PassThrough(), frameReader()];
  const sent: object[] = [];
  output.on("data", (piece) => sent.push(...read(piece).map((body) => JSON.parse(body))));
  const rpc = new Rpc(output, { request: () => undefined, notification: () => undefined, ...handlers });
  rpc.listen(input);
  const write = (...messages: (object | string)[]) =>
    input.write(messages.map((each) => framed(typeof each === "string" ? each : JSON.stringify(each))).join(""));
  return { rpc, write, expectSent: (expected: object[]) => vi.waitFor(() => expect(sent).toMatchObject(expected)) };
}

test("a request does not see a change that came after it", async () => {
  let text = "old";
  const { write, expectSent } = connect({
    request: () => Promise.resolve().then(() => text),
    notification: () => void (text = "new"),
  });
  write({ id: 0, method: "ask" }, { method: "change" }, { id: "b", method: "ask" });
  await expectSent([
    { id: 0, result: "old" },
    { id: "b", result: "new" },
  ]);
});

test("a request is cancelled while it runs, or before", async () => {
  const { write, expectSent } = connect({
    async request(_method, _parameters, cancellation) {
      while (!cancellation.isCancellationRequested) await setImmediate();
      throw new ResponseError(-32800, "cancelled");
    },
  });
  const cancel = (id: number) => ({ method: "$/cancelRequest", params: { id } });
  write({ id: 1, method: "wait" }, { id: 2, method: "wait" }, cancel(2), cancel(7));
  await expectSent([{ id: 2, error: { code: -32800 } }]);
  write(cancel(1));
  await expectSent([{ id: 2 }, { id: 1, error: { code: -32800 } }]);
});

test("what is no message costs only itself", async () => {
  const { write, expectSent } = connect({ request: (method) => (method === "odd" ? 1n : undefined) });
  write("{", "null", { id: 9, result: 1 }, { id: 1, method: "odd" }, { id: 2, method: "plain" });
  await expectSent([
    { id: null, error: { code: -32700 } },
    { id: 1, error: { code: -32603 } },
    { id: 2, result: null },
  ]);
});

test("the client's answers reach their requests", async () => {
  const { rpc, write } = connect({});
  const answers = Promise.allSettled([rpc.request("a"), rpc.request("b")]);
  write({ id: 2, result: [4] }, { id: 1, error: { code: 5, message: "no" } });
  expect(await answers).toMatchObject([{ reason: { code: 5, message: "no" } }, { value: [4] }]);
});
