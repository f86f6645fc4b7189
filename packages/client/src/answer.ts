import { isJsonObject, parseJson, quoted } from '@oribi/protocol';
import { ClientError, NotServedError } from './client-error.ts';
import type { HttpAnswer } from './http.ts';
import { NodeRefusal } from './refusal.ts';
import { MAX_RETRY_AFTER_SEC, retryAfterSec } from './retry.ts';

/** A field that a real node's answer always has. It tells a node from another server that says 200 to anything. */
const TELLING_FIELDS: Readonly<Record<string, string>> = {
  get_info: 'chain_id',
  get_abi: 'account_name',
  get_account: 'permissions',
  get_accounts_by_authorizers: 'accounts',
  get_actions: 'actions',
  get_block: 'id',
  get_code_hash: 'code_hash',
  get_currency_balance: 'length',
  get_producer_schedule: 'active',
  get_raw_abi: 'abi_hash',
  get_raw_code_and_abi: 'wasm',
  get_required_keys: 'required_keys',
  get_table_by_scope: 'rows',
  get_table_rows: 'rows',
  get_transaction: 'id',
  push_transaction: 'processed',
  send_transaction: 'processed',
  send_transaction2: 'processed',
};

/** What gateways say to a route that they do not pass on. */
const NO_ROUTE_STATUSES = [404, 405, 410, 501];

function jsonOrNothing(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function unavailable(answer: HttpAnswer, server: string, tries: number): ClientError {
  const askedSec = retryAfterSec(answer) ?? 0;
  const state = `${server} is down or overloaded (HTTP ${answer.status})`;
  if (askedSec <= MAX_RETRY_AFTER_SEC)
    return new ClientError('unavailable', tries > 1 ? `${state} after ${tries} tries` : state);
  return new ClientError(
    'unavailable',
    `${state}, and asks for a wait of ${askedSec} s, over the limit of ${MAX_RETRY_AFTER_SEC} s`,
  );
}

/** The JSON of a node's answer, or else the failure that the answer stands for. */
export function resultOf(answer: HttpAnswer, { origin, pathname }: URL, tries: number): unknown {
  const {
    status,
    headers: { location },
    text,
    proxy,
  } = answer;
  const json = jsonOrNothing(text);
  const route = pathname.split('/').at(-1)!;
  const telling = TELLING_FIELDS[route];
  if (status < 300 && typeof json === 'object' && json !== null && (!telling || telling in json)) return json;
  // Only these APIs have routes that answer with a bare value, such as "added connection".
  if (status < 300 && json !== undefined && /\/v1\/(net|producer|wallet)\/\w+$/.test(pathname)) return json;

  const server = proxy ? `${origin} (through the proxy ${proxy})` : origin;
  const error = isJsonObject(json) && isJsonObject(json.error) ? json.error : undefined;
  const isFromNode = typeof error?.code === 'number';
  if (isFromNode && status !== 404) throw new NodeRefusal(error);
  if (NO_ROUTE_STATUSES.includes(status)) {
    // Every node serves get_info.
    const doubt = route === 'get_info' && !isFromNode ? `, so it is not an Antelope node's API (HTTP ${status})` : '';
    throw new NotServedError(`${server} does not serve ${pathname}${doubt}`);
  }
  if (location) throw new ClientError('redirect', `${server} redirects to ${quoted(location)}`);
  if (status === 407) {
    const wayOut = 'give them in its URL, as in http://USER:PASSWORD@proxy:3128';
    throw new ClientError(
      'proxy',
      `the proxy ${proxy ?? `before ${origin}`} wants a valid user and password (HTTP 407): ${wayOut}`,
    );
  }
  if (status === 401) throw new ClientError('denied', `${server} denies access to ${pathname} (HTTP 401)`);
  // Gateways bar single routes this way, and leave the others open.
  if (status === 403) throw new NotServedError(`${server} denies access to ${pathname} (HTTP 403)`);
  if (status === 413) throw new ClientError('denied', `${server} takes no request as large as this one (HTTP 413)`);
  if (status === 429 || status >= 500) throw unavailable(answer, server, tries);
  const content = json === undefined ? 'no JSON' : 'other JSON';
  throw new ClientError(
    'not-a-node',
    `${server} is not an Antelope node: it answers ${pathname} with HTTP ${status} and ${content}`,
  );
}
