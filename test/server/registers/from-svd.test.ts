import { expect, test } from "vitest";
import { factsOf } from "../../../server/registers/join/from-svd";
import { cluster, device, dim, field, peripheral, register, tag, values } from "../generate/svd";

const first = (...children: string[]) => device(peripheral("P", 0x4000, ...children)).peripherals[0].registers[0];
const READ_ONLY = tag("access", "read-only");

test("sorts fields, drops reserved ones and says where each is written", () => {
  const facts = factsOf(first(register("R", 0, "", field("B", 4), field("RESERVED1", 1, 3), field("A", 0))), {});
  expect(facts.fields.map(({ name }) => name)).toEqual(["A", "B"]);
  expect(facts).toMatchObject({ source: "svd", place: { path: "/project/chip.svd", line: 1 } });
  expect(facts.fields[0].place!.column).toBeGreaterThan(facts.fields[1].place!.column);
});

test("a register of read-only fields is read-only", () => {
  expect(factsOf(first(register("R", 0, "", field("A", 0, 1, READ_ONLY))), {}).access).toBe("read-only");
});

test("a read-only register with a writable field is writable", () => {
  const mixed = register("R", 0, READ_ONLY, field("A", 0), field("B", 1, 1, tag("access", "read-write")));
  expect(factsOf(first(mixed), {}).access).toBe("read-write");
});

test("a register's markup reaches its writable fields", () => {
  const marked = register(
    "R",
    0,
    tag("modifiedWriteValues", "oneToClear"),
    field("A", 0),
    field("BUSY", 1, 1, READ_ONLY),
  );
  expect(factsOf(first(marked), {}).fields).toMatchObject([
    { onWrite: { value: "oneToClear", source: "svd" } },
    { onWrite: undefined, access: "read-only" },
  ]);
});

test("drops names that only repeat their value", () => {
  const facts = factsOf(
    first(register("R", 0, "", field("A", 0, 3, values({ 8: 0, "01": 1, "010": 2, "0x3": 3, X: 4 })))),
    {},
  );
  expect(facts.fields[0].enumeratedValues.map(({ name }) => name)).toEqual(["8", "", "", "", "X"]);
});

test.each(["P.CH[0].DATA[0]", "P.CH*.DATA*", "P.DATA"])("the hint %s finds a register in a cluster", (pattern) => {
  const inner = first(cluster("CH[%s]", 0, dim(2, 8), register("DATA[%s]", 0, dim(2, 4))));
  expect(factsOf(inner, { [pattern]: "read-has-effect" }).onRead?.source).toBe("hint");
  expect(factsOf(inner, {}).onRead).toBeUndefined();
});

test("remembers its result", () => {
  const one = first(register("R", 0));
  expect(factsOf(one, {})).toBe(factsOf(one, {}));
});
