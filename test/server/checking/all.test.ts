import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { shareOut } from "../../../server/checking/all";
import type { Checker } from "../../../server/checking/checker";

const FILES = ["a.h", "a.c", "b.h", "b.c", "c.c", "c.h", "d.c", "d.h", "e.h"];
const HEADERS = [...FILES.filter((file) => file.endsWith(".h")), "outside.h"];

/** For each file its headers, or null if it cannot be read. */
type Tree = Record<string, string[] | null>;

function checkerOf(tree: Tree, delays: Iterator<number>): Checker {
  let opened = "";
  const dawdle = async () => {
    for (let turns = delays.next().value; turns > 0; turns--) await setImmediate();
  };
  return {
    async open(path) {
      await dawdle();
      opened = path;
      return tree[path] ? { headers: tree[path] } : { headers: [], failure: `${path} failed` };
    },
    async check(claimed) {
      await dawdle();
      return claimed.map((path) => ({ path: `${path} with ${opened}`, findings: [], unit: { problems: [] } }));
    },
  };
}

async function eventsOf(checkers: Checker[]) {
  const events: string[] = [];
  await shareOut(FILES, checkers, {
    onOutcome: ({ path }) => events.push(path),
    onFailure: ({ message }) => events.push(message),
  });
  return events;
}

test("several checkers give what one gives, in its order, however fast each is", async () => {
  const trees = fc.record(Object.fromEntries(FILES.map((file) => [file, fc.option(fc.shuffledSubarray(HEADERS))])));
  await fc.assert(
    fc.asyncProperty(
      trees,
      fc.integer({ min: 2, max: 5 }),
      fc.infiniteStream(fc.nat(6)),
      async (tree, count, delays) => {
        const alone = await eventsOf([checkerOf(tree, delays)]);
        expect(alone.map((event) => event.split(" ")[0]).sort()).toEqual(FILES.toSorted());
        expect(await eventsOf(Array.from({ length: count }, () => checkerOf(tree, delays)))).toEqual(alone);
      },
    ),
  );
});

test.each(["open", "check"])("a checker that breaks in %s fails the whole check", async (step) => {
  const tree = Object.fromEntries(FILES.map((file) => [file, []]));
  const sound = () => checkerOf(tree, [3, 3, 3].values());
  const broken = { ...sound(), [step]: () => Promise.reject(new Error("out of memory")) };
  await expect(eventsOf([sound(), broken, sound()])).rejects.toThrow("out of memory");
});
