/** What the offer to download a chip's description asks of the server. Only the last two use the network. */
export interface DescriptionRequests {
  /** `file` is the path in front of the user. */
  "reglens/descriptionOffer": (params: { file?: string }) => ProjectPart;
  /** What `reglens/getDescription` would do for a name that the user has typed; null if that is no part number. */
  "reglens/partOffer": (params: { part: string }) => Offer | null;
  /** The parts that are kept, and those of the lists that are. */
  "reglens/parts": (params: object) => PartList;
  "reglens/getParts": (params: Download) => PartList;
  /** `source` is that of the offer. */
  "reglens/getDescription": (params: Download & { part: string; source?: string }) => { part: string; source: string };
}

export interface ProjectPart {
  readonly part?: string;
  /** Absent once a description of the part is kept. */
  readonly offer?: Offer;
  /** It has an SVD or the like, so the offer is shown only to a user who looks for it. */
  readonly isDescribed?: boolean;
  /** The reglens.json that governs the file, and so has to hold a choice of part. */
  readonly configuration?: string;
}

export interface Offer {
  readonly part: string;
  /** Where the description is looked for first. */
  readonly source: string;
  /** Of the download, as `about 1 MB`. It is the source's usual one, since nothing is requested for an offer. */
  readonly size: string;
  readonly licence: string;
  /** Where it is looked for if that source lacks it. */
  readonly otherwise: readonly string[];
}

export interface PartList {
  readonly parts: readonly ListedPart[];
  /** A message for each list that could not be had. */
  readonly failures: readonly string[];
}

export interface ListedPart {
  readonly offer: Offer;
  readonly isKept: boolean;
}

/** From the user's own settings, never a workspace's. */
export interface NetworkSettings {
  readonly mirror?: string;
  readonly proxy?: string;
  readonly noProxy?: readonly string[];
}

export interface Download {
  readonly network: NetworkSettings;
  /** Lines of progress are sent as `$/progress` with this token. */
  readonly progressToken: string;
}

/** `stm32-data · about 1 MB · MIT or Apache-2.0` */
export function termsOf({ source, size, licence }: Offer): string {
  return `${source} · ${size} · ${licence}`;
}
