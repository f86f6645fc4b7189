import { isJsonObject, parseJson, quoted } from '@oribi/protocol';
import { ClientError, NotServedError } from './client-error.ts';
import { type HttpAnswer, post } from './http.ts';
import { NodeRefusal } from './refusal.ts';

export interface ApiClientOptions {
  /** For each answer. */
  readonly timeoutSec?: number;
  readonly headers?: Readonly<Record<string, string>>;
  readonly checksCertificate?: boolean;
  readonly onRequest?: (url: URL, body: string) => void;
  readonly onAnswer?: (answer: HttpAnswer) => void;
}

const DEFAULT_TIMEOUT_SEC = 10;

/** A field that a real node's answer always has. It tells a node from another server that says 200 to anything. */
const TELLING_FIELDS: Readonly<Record<string, string>> = {
  get_info: 'chain_id',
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

function parseUrl(text: string): URL {
  const whole = text.includes('://') ? text : `http://${text}`;
  if (/^https?:/i.test(whole) && URL.canParse(whole)) return new URL(whole);
  throw new ClientError('bad-url', `${quoted(text)} is not a node's URL, such as http://127.0.0.1:8888`);
}

function jsonOrNothing(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Any Antelope node's HTTP API. A refusal is a `NodeRefusal`, and any other failure a `ClientError`. */
export class ApiClient {
  readonly base: URL;

  constructor(
    url: string,
    private readonly settings: ApiClientOptions = {},
  ) {
    this.base = parseUrl(url);
  }

  /** `endpoint` is under /v1/chain, unless it names its own API, as `history/get_actions` does. */
  async call<Answer = unknown>(endpoint: string, params: unknown = {}, extraWaitSec = 0): Promise<Answer> {
    const {
      headers = {},
      timeoutSec = DEFAULT_TIMEOUT_SEC,
      checksCertificate = true,
      onRequest,
      onAnswer,
    } = this.settings;
    const url = new URL(this.base);
    url.pathname = `${url.pathname.replace(/\/+$/, '')}/v1/${endpoint.includes('/') ? '' : 'chain/'}${endpoint}`;
    const body = JSON.stringify(params);
    onRequest?.(url, body);
    const answer = await post({ url, body, headers, timeoutSec: timeoutSec + extraWaitSec, checksCertificate });
    onAnswer?.(answer);
    return resultOf(answer, url) as Answer;
  }
}

function resultOf({ status, location, text }: HttpAnswer, { origin, pathname }: URL): unknown {
  const json = jsonOrNothing(text);
  const telling = TELLING_FIELDS[pathname.split('/').at(-1)!];
  if (status < 300 && typeof json === 'object' && json !== null && (!telling || telling in json)) return json;
  if (isJsonObject(json) && isJsonObject(json.error) && typeof json.error.code === 'number') {
    throw status === 404 ? new NotServedError(`${origin} does not serve ${pathname}`) : new NodeRefusal(json.error);
  }
  if (location) throw new ClientError('redirect', `${origin} redirects to ${quoted(location)}`);
  if (status === 401 || status === 403)
    throw new ClientError('denied', `${origin} denies access to ${pathname} (HTTP ${status})`);
  if (status === 429 || status >= 500)
    throw new ClientError('unavailable', `${origin} is down or overloaded (HTTP ${status})`);
  const content = json === undefined ? 'no JSON' : 'other JSON';
  throw new ClientError(
    'not-a-node',
    `${origin} is not an Antelope node: it answers ${pathname} with HTTP ${status} and ${content}`,
  );
}
