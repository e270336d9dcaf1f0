import path from "node:path";
import type { Segment } from "../c/segment";
import type { Catalogue } from "../features/catalogue/catalogue";
import { headerCatalogue } from "../features/catalogue/headers";
import { svdCatalogue, type SvdUse } from "../features/catalogue/svd";
import { isCode, isInside } from "../project/paths";
import type { Analysis } from "../registers/analysis";
import type { Shell } from "./shell";

const QUIET_MS = 300;

interface Headers {
  readonly catalogue: Catalogue;
  readonly source: string;
  /** Files that start with the same includes share this, and so the catalogue. */
  readonly includes?: Segment;
}

/** The devices of the workspace folders, and of the C file that the user is looking at. */
export class Catalogues {
  private source: string | undefined;
  private current: Promise<readonly Catalogue[]> | undefined;
  /** It stays while the user visits files that include no device header. */
  private headers: Headers | undefined;

  constructor(
    private readonly shell: Shell,
    onChange: () => void,
  ) {
    let timer: NodeJS.Timeout | undefined;
    shell.project.onChange(({ kind, paths }) => {
      // Listing a vendor's header takes too long to repeat at each keystroke; code counts once it is saved.
      if (!this.current || (kind === "document" && paths.every(isCode))) return;
      this.current = undefined;
      this.headers &&= { ...this.headers, includes: undefined };
      clearTimeout(timer);
      timer = setTimeout(onChange, QUIET_MS).unref();
    });
  }

  follow(source: string): void {
    if (source !== this.source) this.current = undefined;
    this.source = source;
  }

  all(): Promise<readonly Catalogue[]> {
    return (this.current ??= this.list());
  }

  /** Of a file that may since have been deleted. */
  async analysis(source: string | undefined): Promise<Analysis | undefined> {
    return source === undefined ? undefined : this.shell.service.analyse(source).catch(() => undefined);
  }

  private async list(): Promise<Catalogue[]> {
    const uses = this.svdUses();
    if (uses.some(({ device }) => device.hasAddresses)) return uses.map(svdCatalogue);
    // Where an SVD has no addresses, the headers give them, and its facts come along with their registers.
    this.headers = (await this.headersOf(this.source)) ?? (await this.headersOf(this.headers?.source));
    return this.headers ? [this.headers.catalogue] : uses.map(svdCatalogue);
  }

  private async headersOf(source: string | undefined): Promise<Headers | undefined> {
    const analysis = await this.analysis(source);
    if (!analysis || source === undefined) return undefined;
    const includes = analysis.unit.base;
    if (includes && this.headers?.includes === includes) return this.headers;
    const folder = this.foldersOf(source)[0] ?? path.dirname(source);
    const catalogue = headerCatalogue(analysis.registerMap, folder, this.shell.project.setup(source).reads);
    return catalogue && { catalogue, source, includes };
  }

  private svdUses(): SvdUse[] {
    const { project } = this.shell;
    const { source } = this;
    const users = [
      ...project.folders.map((folder) => ({ devices: project.devices(folder), file: path.join(folder, "*.c") })),
      ...(source ? [{ devices: project.setup(source).devices, file: source }] : []),
    ];
    return [...new Set(users.flatMap(({ devices }) => devices))].map((device) => {
      const files = users.filter(({ devices }) => devices.includes(device)).map(({ file }) => file);
      const setups = files.map((file) => project.setup(file));
      const hints = Object.assign({}, ...setups.map((each) => each.hints));
      const reads = {
        neverRead: setups.flatMap((each) => each.reads.neverRead),
        alwaysRead: setups.flatMap((each) => each.reads.alwaysRead),
      };
      return { device, hints, reads, folders: [...new Set(files.flatMap((file) => this.foldersOf(file)))] };
    });
  }

  private foldersOf(file: string): string[] {
    return this.shell.project.folders.filter((folder) => isInside(folder, file));
  }
}
