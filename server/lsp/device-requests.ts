import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { DEVICES_CHANGED, type DeviceMethod, type ParamsOf, type ResultOf } from "../../protocol/devices";
import { fromWire, toWire, type Wire } from "../../protocol/wire";
import { type Catalogue, guarded } from "../features/catalogue";
import { search } from "../features/catalogue-search";
import { svdCatalogue, type SvdUse } from "../features/catalogue-svd";
import { describeValue } from "../features/catalogue-value";
import { canonical, isInside } from "../project/paths";
import type { Shell } from "./shell";

const QUIET_MS = 300;

export function registerDeviceRequests(shell: Shell): void {
  let source: string | undefined;
  const catalogues = (): Catalogue[] => svdUses(shell, source).map(svdCatalogue);

  function serve<M extends DeviceMethod>(
    method: M,
    answer: (params: ParamsOf<M>) => ResultOf<M> | Promise<ResultOf<M>>,
  ): void {
    shell.connection.onRequest(method, async (params: Wire<ParamsOf<M>>) => {
      await shell.upToDate();
      return toWire(await answer(fromWire(params)));
    });
  }

  serve("reglens/devices", (params) => {
    source = params.source ? canonical(params.source) : source;
    return catalogues().map(({ device }) => device);
  });
  serve("reglens/registers", ({ device, peripheral }) => {
    const all = catalogues();
    const catalogue = all.find((each) => each.device.id === device);
    return catalogue?.registersOf(peripheral).map((register) => guarded(register, all)) ?? [];
  });
  serve("reglens/registersAt", ({ address }) => {
    const all = catalogues();
    return all.flatMap((each) => each.registersAt(address)).map((register) => guarded(register, all));
  });
  serve("reglens/search", async ({ query }) => {
    const all = catalogues();
    for (const catalogue of all) {
      for (const { name } of catalogue.device.peripherals) {
        // The first search parses the whole device, and hovers must get their turn meanwhile.
        catalogue.outlineOf(name);
        await setImmediate();
      }
    }
    return search(all, query);
  });
  serve("reglens/describeValue", describeValue);
  serve("reglens/mentions", () => []);
  serve("reglens/spelling", () => undefined);

  let timer: NodeJS.Timeout | undefined;
  shell.project.onChange(() => {
    clearTimeout(timer);
    timer = setTimeout(() => void shell.connection.sendNotification(DEVICES_CHANGED), QUIET_MS).unref();
  });
}

function svdUses({ project }: Shell, source: string | undefined): SvdUse[] {
  const files = [...project.folders.map((folder) => path.join(folder, "main.c")), ...(source ? [source] : [])];
  const uses = new Map<string, SvdUse>();
  for (const file of files) {
    const { devices, hints } = project.setup(file);
    for (const device of devices) {
      const folders = [
        ...(uses.get(device.file)?.folders ?? []),
        ...project.folders.filter((each) => isInside(each, file)),
      ];
      uses.set(device.file, { device, hints, folders });
    }
  }
  return [...uses.values()];
}
