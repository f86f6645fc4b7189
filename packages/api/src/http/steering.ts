// Who may steer a node. nodeos serves these routes to anyone who reaches its port, so operators must hide the port.
import type { IncomingMessage } from 'node:http';
import { BlockList, isIP } from 'node:net';
import { OribiError, quoted } from '@oribi/protocol';

/** A new route under one of these is guarded unless it is listed as open. `db_size` walks the whole state. */
const GUARDED = /^\/v1\/(producer|net|db_size)\//;
const OPEN = [
  '/v1/producer/paused',
  '/v1/producer/get_supported_protocol_features',
  '/v1/producer/get_scheduled_protocol_feature_activations',
  '/v1/net/connections',
  '/v1/net/status',
];
const LOOPBACK = /^(::1$|(::ffff:)?127\.)/i;
const PROXY_HEADERS = ['forwarded', 'x-forwarded-for', 'x-real-ip'];

type Caller = Pick<IncomingMessage, 'method' | 'headers'>;

/** Says why a request may not have the route at `path`, if it may not. */
export type SteeringGuard = (request: IncomingMessage, path: string) => string | undefined;

/**
 * A browser names its page's origin in every POST, but not when it fetches an image or follows a link. There only its
 * own name gives it away, which a page cannot change without sending the origin too.
 */
export function isFromBrowser({ method, headers }: Caller): boolean {
  if (headers.origin !== undefined || headers['sec-fetch-site'] !== undefined) return true;
  return method !== 'POST' && /^Mozilla\//.test(headers['user-agent'] ?? '');
}

const isFromOwnPage = ({ headers: { origin, host } }: Caller): boolean =>
  origin === `http://${host}` || origin === `https://${host}`;

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIP(address) === 6 ? 'ipv6' : 'ipv4');

function addressList(ranges: readonly string[]): BlockList {
  const list = new BlockList();
  for (const range of ranges) {
    const [, address = '', bits] = /^([^/]*)(?:\/(\d+))?$/.exec(range) ?? [];
    const allBits = isIP(address) === 6 ? 128 : 32;
    if (!isIP(address) || Number(bits ?? 0) > allBits) {
      const forms = 'an address or a range, such as 172.17.0.1 or 172.16.0.0/12';
      throw new OribiError('invalid_argument', `--allow-steering takes ${forms}, not ${quoted(range)}`);
    }
    list.addSubnet(address, Number(bits ?? allBits), familyOf(address));
  }
  return list;
}

/** `allowedRanges` are the addresses that may steer beside loopback. Another origin's page never may. */
export function steeringGuard(allowedRanges: readonly string[]): SteeringGuard {
  const allowed = allowedRanges.length > 0 ? addressList(allowedRanges) : undefined;
  return (request, path) => {
    if (!GUARDED.test(path) || OPEN.includes(path)) return undefined;
    const subject = `${quoted(path)} is for the node's operator`;
    if (isFromBrowser(request) && !isFromOwnPage(request))
      return `${subject}, and never answers a page of another origin: call it with a program, such as curl`;
    const address = request.socket.remoteAddress ?? '';
    if (isIP(address) && allowed?.check(address, familyOf(address))) return undefined;
    // A proxy or a tunnel on this machine makes everyone look local.
    const isProxied = PROXY_HEADERS.some((name) => name in request.headers);
    if (LOOPBACK.test(address) && !isProxied) return undefined;
    const caller = isProxied ? `a proxy at ${address}` : address;
    return `${subject}, and answers only on loopback, not to ${caller}: start the node with --allow-steering ${address} to allow that`;
  };
}
