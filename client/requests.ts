import type * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type {
  CodeMethod,
  DescriptionMethod,
  DeviceMethod,
  ParamsOf,
  ProjectMethod,
  ResultOf,
} from "../protocol/requests";
import { fromWire, toWire, type Wire } from "../protocol/wire";

export function ask<M extends CodeMethod | DescriptionMethod | ProjectMethod>(
  client: LanguageClient,
  method: M,
  params: ParamsOf<M>,
  token?: vscode.CancellationToken,
): Promise<ResultOf<M>> {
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
