import type { ClientCapabilities, Connection } from "vscode-languageserver";
import { asObject, asStrings } from "../project/json";
import type { Overrides } from "../project/project";

export const SECTION = "reglens";

/** The `reglens` section of the editor's settings. The values come from the user, so check their types. */
export type Settings = Readonly<Record<string, unknown>>;

/** Clients send either the section or an object that holds it. */
export function settingsIn(value: unknown): Settings {
  return asObject(asObject(value)[SECTION] ?? value);
}

export function overridesIn(settings: Settings): Overrides {
  return {
    device: asStrings(settings.device)[0],
    svd: asStrings(settings.svd),
    include: asStrings(settings.include),
    define: asStrings(settings.define),
  };
}

/** The settings for each scope, or nothing from a client that cannot be asked. */
export async function askForSettings(
  connection: Connection,
  capabilities: ClientCapabilities,
  scopes: readonly (string | undefined)[],
): Promise<Settings[]> {
  if (!capabilities.workspace?.configuration) return [];
  const answers = await connection.workspace.getConfiguration(
    scopes.map((scopeUri) => ({ scopeUri, section: SECTION })),
  );
  return answers.map(asObject);
}
