import type { Dispatcher } from "undici";
import type { NetworkSettings } from "../../../../protocol/descriptions";

/** Where a request really goes: to a mirror, and through a proxy. */

export type Environment = Readonly<Record<string, string | undefined>>;

/** Without a slash at its end. */
export function mirrorOf(settings: NetworkSettings, environment: Environment): string | undefined {
  const written = (environment.REGLENS_MIRROR || settings.mirror)?.trim();
  if (!written) return undefined;
  if (!/^https?:\/\/[^?#]+$/i.test(written) || !URL.canParse(written))
    throw new Error(`The mirror "${written}" is not an address such as https://mirror.example.com/reglens`);
  return new URL(written).href.replace(/\/+$/, "");
}

/** The address to ask for a public one. Indexes and redirects name those too, so it is never a machine nearby. */
export function routed(address: string, mirror: string | undefined): string {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  const isPublic = /^https?:$/.test(url?.protocol ?? "") && /\.(?!local(host)?$)[a-z][a-z\d-]+$/.test(url?.host ?? "");
  if (!url || !isPublic) throw new Error("it is not the address of a public web server");
  return `${mirror ? `${mirror}/` : "https://"}${url.host}${url.pathname}${url.search}`;
}

/** A mirror may send a request on within itself. Any other address is treated as the first was. */
export function redirected(from: string, location: string, mirror: string | undefined): string {
  const { href, origin } = new URL(location, from);
  return mirror && origin === new URL(mirror).origin ? href : routed(href, mirror);
}

/** The editor's proxy, or else the environment's. */
export async function dispatcherFor(
  { proxy, noProxy = [] }: NetworkSettings,
  environment: Environment,
  silenceMs: number,
): Promise<Dispatcher> {
  const { Agent, EnvHttpProxyAgent } = await import("undici");
  const variable = (name: string): string => environment[name] || environment[name.toUpperCase()] || "";
  const [httpProxy, httpsProxy] = ["http_proxy", "https_proxy"].map((name) =>
    proxyAddress(proxy || variable(name) || variable("all_proxy")),
  );
  const timeOuts = { connect: { timeout: silenceMs }, headersTimeout: silenceMs, bodyTimeout: silenceMs };
  if (!httpProxy && !httpsProxy) return new Agent(timeOuts);
  const exempt = noProxy.join(",") || variable("no_proxy");
  // The class warns on standard error that it is experimental, which is nothing that a user can act on.
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  try {
    return new EnvHttpProxyAgent({ ...timeOuts, httpProxy, httpsProxy, noProxy: exempt });
  } finally {
    process.emitWarning = emitWarning;
  }
}

function proxyAddress(written: string): string {
  const address = !written || written.includes("://") ? written : `http://${written}`;
  // The message leaves the address out, since it may hold a password.
  if (address && !(/^https?:/i.test(address) && URL.canParse(address)))
    throw new Error("The proxy's address is not one such as http://proxy.example.com:8080");
  return address;
}
