import type * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { CodeRequests } from "../protocol/code";
import type { DeviceMethod, ParamsOf, ResultOf } from "../protocol/devices";
import type { ProjectRequests } from "../protocol/project";
import { fromWire, toWire, type Wire } from "../protocol/wire";

type PlainRequests = CodeRequests & ProjectRequests;

export function ask<M extends keyof PlainRequests>(
  client: LanguageClient,
  method: M,
  params: Parameters<PlainRequests[M]>[0],
  token?: vscode.CancellationToken,
): Promise<ReturnType<PlainRequests[M]>> {
  // An undefined token would be sent as a second parameter.
  return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
}

/** These requests hold `bigint`s, which JSON cannot carry as they are. */
export async function askAboutDevices<M extends DeviceMethod>(
  client: LanguageClient,
  method: M,
  params: ParamsOf<M>,
): Promise<ResultOf<M>> {
  return fromWire(await client.sendRequest<Wire<ResultOf<M>>>(method, toWire(params)));
}
