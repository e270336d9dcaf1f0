import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../project/folder";
import { startServer } from "./client";

test("the server syncs incrementally and outlives a request that it does not know", async () => {
  const server = await startServer(folderWith({ "main.c": "int x;\n" }));
  onTestFinished(server.stop);
  expect(server.capabilities.textDocumentSync.change).toBe(2);
  server.open("main.c").edit(0, 3, "long");
  await expect(server.request("reglens/unknown")).rejects.toThrow("Unhandled method");
  expect(await server.request("shutdown")).toBeNull();
  expect(server.failures).toEqual([]);
});
