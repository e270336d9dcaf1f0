import type { CodeRequests } from "./code";
import type { DescriptionRequests } from "./descriptions";
import type { DeviceRequests } from "./devices";
import type { ProjectRequests } from "./project";

type Requests = CodeRequests & DescriptionRequests & DeviceRequests & ProjectRequests;

export type CodeMethod = keyof CodeRequests;
export type DeviceMethod = keyof DeviceRequests;
export type ProjectMethod = keyof ProjectRequests;

export type ParamsOf<M extends keyof Requests> = Parameters<Requests[M]>[0];
export type ResultOf<M extends keyof Requests> = ReturnType<Requests[M]>;
export type DescriptionMethod = keyof DescriptionRequests;
