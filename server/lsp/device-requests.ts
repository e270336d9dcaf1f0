import { DEVICES_CHANGED } from "../../protocol/devices";
import type { DeviceMethod, ParamsOf, ResultOf } from "../../protocol/requests";
import { fromWire, toWire, type Wire } from "../../protocol/wire";
import { guarded } from "../features/catalogue/catalogue";
import { constantAt, mentionsAround } from "../features/catalogue/mentions";
import { search } from "../features/catalogue/search";
import { spellingOf } from "../features/catalogue/spelling";
import { describeValue } from "../features/catalogue/value";
import { canonical } from "../project/paths";
import { Catalogues } from "./device-catalogues";
import { explained } from "./refusals";
import type { Shell } from "./shell";

export function registerDeviceRequests(shell: Shell): void {
  const { connection, service } = shell;
  const catalogues = new Catalogues(shell, () => connection.sendNotification(DEVICES_CHANGED));

  /** A failure goes to the client: an empty answer would pass for "no hazard here". */
  function serve<M extends DeviceMethod>(
    method: M,
    answer: (params: ParamsOf<M>) => ResultOf<M> | Promise<ResultOf<M>>,
  ): void {
    connection.onRequest(
      method,
      explained(async (params: Wire<ParamsOf<M>>) => {
        await shell.upToDate();
        return toWire(await answer(fromWire(params)));
      }),
    );
  }

  serve("reglens/devices", async ({ source }) => {
    if (source) catalogues.follow(canonical(source));
    return (await catalogues.all()).map(({ device }) => device);
  });
  serve("reglens/registers", async ({ device, peripheral }) => {
    const all = await catalogues.all();
    const catalogue = all.find((each) => each.device.id === device);
    return catalogue?.registersOf(peripheral).map((register) => guarded(register, all)) ?? [];
  });
  serve("reglens/registersAt", async ({ address }) => {
    const all = await catalogues.all();
    return all.flatMap((each) => each.registersAt(address)).map((register) => guarded(register, all));
  });
  serve("reglens/search", async ({ query }) => {
    const all = await catalogues.all();
    for (const catalogue of all) {
      for (const { name } of catalogue.device.peripherals) {
        // The first search parses the whole device, and hovers must get their turn meanwhile.
        catalogue.outlineOf(name);
        await shell.giveWay();
      }
    }
    return search(all, query);
  });
  serve("reglens/mentions", async ({ source, offset }) => {
    const all = await catalogues.all();
    return mentionsAround(await service.analyse(canonical(source)), offset, all);
  });
  serve("reglens/numberAt", async ({ source, offset }) => {
    const all = await catalogues.all();
    return constantAt(await service.analyse(canonical(source)), offset, all);
  });
  serve("reglens/spelling", async ({ source, register }) => {
    const analysis = await catalogues.analysis(source && canonical(source));
    return analysis && spellingOf(analysis.registerMap, register);
  });
  serve("reglens/describeValue", describeValue);
}
