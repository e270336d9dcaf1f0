import { readDevice } from "../../../svd/read";
import { partName } from "../devices/part-names";
import { decode } from "../encoding";
import { keep, type Kept } from "./kept";
import { DownloadError, Network, type NetworkOptions } from "./network/network";
import type { Description, DescriptionSource } from "./sources/source";
import { SOURCES, sourcesFor } from "./sources/table";

const MOST_ADDRESSES_NAMED = 4;

export interface GetOptions extends NetworkOptions {
  /** The name of a source that is known to have the part. It is tried first. */
  readonly source?: string;
  /** Called before the first request to each source. */
  readonly onSource?: (source: DescriptionSource) => void;
}

/** Downloads and keeps a part's description. A source that lacks the part passes it on to the next; one that fails does not. */
export async function getDescription(written: string, options: GetOptions = {}): Promise<Kept> {
  const part = partName(written);
  const sources = new Set([...SOURCES.filter(({ name }) => name === options.source), ...sourcesFor(part)]);
  const [first] = sources;
  if (!first)
    throw new Error(`No source has a description for "${written}". Name one part, such as STM32F407VG or ATmega328P.`);

  return Network.during(options, async (network) => {
    for (const source of sources) {
      options.onSource?.(source);
      try {
        const description = await source.get(part, network);
        if (!description) continue;
        verify(description, network);
        options.signal?.throwIfAborted();
        return keep(description, source, part);
      } catch (error) {
        throw error instanceof DownloadError ? new DownloadError(`${error.message}. ${byHand(source, part)}`) : error;
      }
    }
    const names = [...sources].map(({ name }) => name).join(", ");
    const addresses = network.missing.slice(0, MOST_ADDRESSES_NAMED).join(", ");
    const missing = addresses && ` There was nothing at ${addresses}.`;
    throw new Error(`No description of ${written} was found in ${names}.${missing} ${byHand(first, part)}`);
  });
}

function byHand(source: DescriptionSource, part: string): string {
  return `To get it by hand, ${source.byHand(part)} as the SVD, with --svd or "svd" in reglens.json.`;
}

/** A captive portal answers every request with its own page, which must not be kept as a chip. */
function verify({ address, content, beside }: Description, network: Network): void {
  try {
    const { peripherals } = readDevice(decode(content), "it", (file) => beside?.get(file)?.toString());
    if (!peripherals.some(({ registers }) => registers.length > 0)) throw new Error("it describes no register");
  } catch (error) {
    throw network.failure(address, (error as Error).message);
  }
}
