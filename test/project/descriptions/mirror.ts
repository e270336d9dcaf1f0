import http from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";

export type Handler = (response: http.ServerResponse, attempt: number) => void;
export type Answer = string | Buffer | Handler;
/** By `HOST/PATH`. */
export type Site = Record<string, Answer>;

export const STM32_DATA = "raw.githubusercontent.com/embassy-rs/stm32-data-generated/main";
export const SVD_DATA = "raw.githubusercontent.com/cmsis-svd/cmsis-svd-data/main";

export const under = (folder: string, files: Site): Site =>
  Object.fromEntries(Object.entries(files).map(([name, answer]) => [`${folder}/${name}`, answer]));

export async function listening(server: http.Server) {
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  const close = () => void server.close().closeAllConnections();
  return { port, url: `http://127.0.0.1:${port}`, close, server };
}

/** A server on the loopback address that stands in for every source. */
export async function startMirror(site: Site, onRequest?: (address: string) => void) {
  const requests: string[] = [];
  const server = http.createServer(({ url = "" }, response) => {
    const address = url.slice(1);
    requests.push(address);
    onRequest?.(address);
    const answer = site[address];
    if (typeof answer === "function") answer(response, requests.filter((each) => each === address).length);
    else if (answer === undefined) response.writeHead(404).end();
    else response.end(answer);
  });
  return { ...(await listening(server)), requests };
}

export function zipOf(files: Record<string, string>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, text] of Object.entries(files)) zip.addBuffer(Buffer.from(text), name);
  zip.end();
  return buffer(zip.outputStream);
}
