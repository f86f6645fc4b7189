// The variables are read as curl reads them, and so as cleos does.
import type { Agent } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { ClientError } from './client-error.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

const hostOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$|\.$/g, '');

/** `range` is an address, or a block of them such as 10.0.0.0/8. */
function isInRange(address: string, range: string): boolean {
  const [start = '', bits] = range.split('/');
  const version = isIP(address);
  if (isIP(start) !== version) return false;
  const [family, width] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  if (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= width)) return false;
  const block = new BlockList();
  block.addSubnet(start, Number(bits ?? width), family);
  return block.check(address, family);
}

/** An entry of `no_proxy` is `*`, a host with all that is under it, or a range of addresses. It may name a port. */
function covers(entry: string, url: URL): boolean {
  const [, pattern = entry, port] = /^\[(.+)\](?::(\d+))?$/.exec(entry) ?? /^([^:]+):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  if (pattern === '*') return true;
  const host = hostOf(url);
  return isIP(host) ? isInRange(host, pattern) : `.${host}`.endsWith(`.${pattern.replace(/^\*?\.|\.$/g, '')}`);
}

const isLoopback = (url: URL): boolean =>
  ['localhost', '127.0.0.0/8', '::1', '0.0.0.0'].some((own) => covers(own, url));

/** The proxy that `http_proxy`, `https_proxy` and `no_proxy` choose for a URL, if any. */
export function proxyFor(url: URL, environment: Environment): URL | undefined {
  const valueOf = (name: string): string => (environment[name] ?? environment[name.toUpperCase()] ?? '').trim();
  const variable = url.protocol === 'https:' ? 'https_proxy' : 'http_proxy';
  const text = valueOf(variable);
  const exceptions =
    valueOf('no_proxy')
      .toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  if (text === '' || exceptions.some((entry) => covers(entry, url))) return undefined;

  const whole = text.includes('://') ? text : `http://${text}`;
  const proxy = /^https?:/i.test(whole) && URL.canParse(whole) ? new URL(whole) : undefined;
  // Unlike curl: a proxy on another machine cannot reach a testnet on this one.
  if (isLoopback(url) && !(proxy && isLoopback(proxy))) return undefined;
  if (proxy) return proxy;
  // The value may hold a password, so it is not shown.
  const wayOut = `make it one such as http://proxy:3128, or add ${hostOf(url)} to no_proxy`;
  throw new ClientError('proxy', `${variable} is not the URL of an http or https proxy: ${wayOut}`);
}

/** `signal` closes the connection to the proxy, which until the tunnel stands belongs to no request. */
export async function agentThrough(proxy: URL, url: URL, signal: AbortSignal): Promise<Agent> {
  if (url.protocol === 'https:') return new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, { signal });
  return new (await import('http-proxy-agent')).HttpProxyAgent(proxy, { signal });
}
