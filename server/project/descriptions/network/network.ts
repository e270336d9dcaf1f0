import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import type { Dispatcher, Response } from "undici";
import type { NetworkSettings } from "../../../../protocol/descriptions";
import { foldSpace } from "../../../../svd/text";
import { decode } from "../../encoding";
import { MEBIBYTE } from "../../limits";
import { type Entry, readEntry } from "./archive";
import { DOWNLOAD_LIMITS, type DownloadLimits } from "./limits";
import { dispatcherFor, type Environment, mirrorOf, redirected, routed } from "./route";

export interface NetworkOptions {
  readonly settings?: NetworkSettings;
  readonly signal?: AbortSignal;
  /** Gets a line such as `STM32F407VG.json: 0.1 of 0.2 MB`. */
  readonly onProgress?: (line: string) => void;
  readonly environment?: Environment;
  readonly limits?: Partial<DownloadLimits>;
}

/** The message names the address and the cause. */
export class DownloadError extends Error {}

/** A failure that another attempt may not meet. */
class PassingFailure extends Error {}

type Receive<T> = (pieces: AsyncIterable<Uint8Array>) => Promise<T>;

const TIME_OUTS = /^UND_ERR_(CONNECT|HEADERS|BODY)_TIMEOUT$/;
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused",
  ECONNRESET: "the connection broke off",
  UND_ERR_SOCKET: "the connection broke off",
  ENOTFOUND: "the server's name is unknown; is this computer online?",
  EAI_AGAIN: "the server's name could not be looked up; is this computer online?",
};

/** Every request that RegLens makes is made here. One lasts for one thing that the user has asked for. */
export class Network {
  /** The addresses at which there was nothing. */
  readonly missing: string[] = [];

  private constructor(
    private readonly options: NetworkOptions & { readonly signal: AbortSignal },
    private readonly limits: DownloadLimits,
    private readonly mirror: string | undefined,
    private readonly dispatcher: Dispatcher,
  ) {}

  /** Requests that are still under way when `work` ends are dropped. */
  static async during<T>(options: NetworkOptions, work: (network: Network) => Promise<T>): Promise<T> {
    const { settings = {}, environment = process.env } = options;
    const limits = { ...DOWNLOAD_LIMITS, ...options.limits };
    const mirror = mirrorOf(settings, environment);
    const dispatcher = await dispatcherFor(settings, environment, limits.silenceMs);
    const ended = new AbortController();
    const signal = AbortSignal.any([ended.signal, ...(options.signal ? [options.signal] : [])]);
    try {
      return await work(new Network({ ...options, signal }, limits, mirror, dispatcher));
    } finally {
      ended.abort();
      await dispatcher.destroy();
    }
  }

  /** Undefined if the server has no such file. */
  bytes(address: string): Promise<Buffer | undefined> {
    return this.download(address, this.limits.fileBytes, async (pieces) => {
      const received: Uint8Array[] = [];
      for await (const piece of pieces) received.push(piece);
      return Buffer.concat(received);
    });
  }

  async text(address: string): Promise<string | undefined> {
    const bytes = await this.bytes(address);
    return bytes && decode(bytes);
  }

  /** Undefined if there is no such archive, or no such entry in it. */
  async entry(address: string, isWanted: (name: string) => boolean): Promise<Entry | undefined> {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "reglens-download-"));
    const file = path.join(folder, "archive.zip");
    try {
      return await this.download(address, this.limits.archiveBytes, async (pieces) => {
        await fs.promises.writeFile(file, pieces);
        return readEntry(file, isWanted, this.limits.fileBytes);
      });
    } finally {
      fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
    }
  }

  failure(address: string, cause: string): DownloadError {
    const via = this.mirror ? ` through the mirror ${this.mirror}` : "";
    return new DownloadError(foldSpace(`Could not get ${address}${via}: ${cause}`));
  }

  private async download<T>(address: string, mostBytes: number, receive: Receive<T>): Promise<T | undefined> {
    const { signal } = this.options;
    for (let attempt = 1; ; attempt++) {
      try {
        const response = await this.follow(address);
        if (response) return await receive(this.piecesOf(response, address, mostBytes));
        this.missing.push(address);
        return undefined;
      } catch (error) {
        signal.throwIfAborted();
        // The library's own failures are all of this kind, and all are the connection's.
        const mayPass = error instanceof PassingFailure || (error instanceof TypeError && error.cause !== undefined);
        if (!mayPass) throw this.failure(address, this.causeOf(error));
        if (attempt >= this.limits.attempts)
          throw this.failure(address, `${this.causeOf(error)} (${attempt} attempts)`);
      }
      await pause(this.limits.pauseMs * 2 ** (attempt - 1), undefined, { signal });
    }
  }

  private async follow(address: string): Promise<Response | undefined> {
    const { fetch } = await import("undici");
    const { dispatcher, mirror } = this;
    const request = { dispatcher, signal: this.options.signal, headers: { "user-agent": "RegLens" } };
    let url = routed(address, mirror);
    for (let hops = 0; hops <= this.limits.redirects; hops++) {
      const response = await fetch(url, { ...request, redirect: "manual" });
      const { status, headers } = response;
      if (status === 200) return response;
      await response.body?.cancel();
      if (status === 404 || status === 410) return undefined;
      const location = headers.get("location");
      const answer = `the server answered ${status} ${response.statusText}`.trim();
      if (status >= 500 || status === 408 || status === 429) throw new PassingFailure(answer);
      if (status < 300 || status >= 400 || !location) throw new Error(answer);
      url = redirected(url, location, mirror);
    }
    throw new Error(`it redirects more than ${this.limits.redirects} times`);
  }

  private async *piecesOf({ body, headers }: Response, address: string, mostBytes: number): AsyncIterable<Uint8Array> {
    const stated = headers.has("content-encoding") ? 0 : Number(headers.get("content-length"));
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
    const name = foldSpace(path.posix.basename(new URL(address).pathname));
    const tooLarge = (): Error => new Error(`it is larger than the limit of ${mostBytes / MEBIBYTE} MiB`);
    if (stated > mostBytes) throw tooLarge();
    let received = 0;
    let shown = "";
    for await (const piece of (body ?? []) as AsyncIterable<Uint8Array>) {
      received += piece.length;
      if (received > mostBytes) throw tooLarge();
      const line = `${name}: ${megabytes(received)}${stated ? ` of ${megabytes(stated)}` : ""} MB`;
      if (line !== shown) this.options.onProgress?.((shown = line));
      yield piece;
    }
  }

  private causeOf(error: unknown): string {
    const { cause, code = "", message } = error as NodeJS.ErrnoException;
    if (TIME_OUTS.test(code)) return `timed out after ${this.limits.silenceMs / 1000} s without an answer`;
    return CAUSES[code] ?? (cause instanceof Error ? this.causeOf(cause) : message);
  }
}
