import path from "node:path";
import { memoize } from "../../../base/memoize";
import { joinDescriptions } from "../../../svd/join";
import type { Device } from "../../../svd/model";
import { readDevice } from "../../../svd/read";
import type { Source } from "../../c/source";
import { FileError } from "../disk";
import type { Files } from "../files";

/** Devices, and lists of them, that stay the same objects until an SVD's text changes. */
export class DeviceStore {
  private readonly parse = memoize(({ text, path: file }: Source): Device | Error => {
    try {
      return readDevice(text, file, (beside) => this.files.tryRead(path.resolve(path.dirname(file), beside))?.text);
    } catch (error) {
      return error as Error;
    }
  });
  private readonly lists = new Map<string, { read: readonly Device[]; joined: readonly Device[] }>();

  constructor(private readonly files: Files) {}

  load(file: string): Device | Error {
    const source = this.files.load(file);
    if (source instanceof FileError) return source;
    return this.parse(source);
  }

  /** Leaves out the files that cannot be used; the report tells of those. */
  list(svds: readonly string[]): readonly Device[] {
    const devices = svds
      .map((file) => this.load(file))
      .filter((device): device is Device => !(device instanceof Error));
    const known = this.lists.get(svds.join("\n"));
    if (known?.read.length === devices.length && known.read.every((device, index) => device === devices[index]))
      return known.joined;
    const joined = joinDescriptions(devices);
    this.lists.set(svds.join("\n"), { read: devices, joined });
    return joined;
  }
}
