import { isJsonObject, parseJson, quoted } from '@oribi/protocol';
import { note } from '../frame/terminal.ts';
import { type HttpAnswer, post } from './http.ts';
import { NodeRefusal, NotServedError } from './refusal.ts';

/** The program's own options, which every command receives. */
export interface NodeOptions {
  readonly url: string;
  /** Seconds. */
  readonly timeout?: number;
  readonly header?: readonly string[];
  readonly verify?: boolean;
  readonly abiFile?: readonly string[];
  readonly verbose?: boolean;
  readonly printRequest?: boolean;
  readonly printResponse?: boolean;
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
  throw new Error(`${quoted(text)} is not a node's URL, such as http://127.0.0.1:8888`);
}

function parseHeader(text: string): [string, string] {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new Error('--header takes "Name: value"');
  return [name, value];
}

function jsonOrNothing(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

/** Any Antelope node's HTTP API. A refusal is a `NodeRefusal`; any other failure has a message of one line. */
export class NodeClient {
  readonly base: URL;

  constructor(readonly options: NodeOptions) {
    this.base = parseUrl(options.url);
  }

  /** `endpoint` is under /v1/chain, unless it names its own API, as `history/get_actions` does. */
  async call<Answer = unknown>(endpoint: string, params: unknown = {}, extraWaitSec = 0): Promise<Answer> {
    const { header = [], timeout = DEFAULT_TIMEOUT_SEC, verify = true, printRequest, printResponse } = this.options;
    const url = new URL(this.base);
    url.pathname = `${url.pathname.replace(/\/+$/, '')}/v1/${endpoint.includes('/') ? '' : 'chain/'}${endpoint}`;
    const body = JSON.stringify(params);
    if (printRequest) note(`POST ${url.origin}${url.pathname}\n${body}`);
    const headers = Object.fromEntries(header.map(parseHeader));
    const answer = await post({ url, body, headers, timeoutSec: timeout + extraWaitSec, checksCertificate: verify });
    if (printResponse) note(`HTTP ${answer.status}\n${answer.text}`);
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
  if (location) throw new Error(`${origin} redirects to ${quoted(location)}; give the node's own URL with -u`);
  if (status === 401 || status === 403) throw new Error(`${origin} denies access to ${pathname} (HTTP ${status})`);
  if (status === 429 || status >= 500) throw new Error(`${origin} is down or overloaded (HTTP ${status})`);
  const content = json === undefined ? 'no JSON' : 'other JSON';
  throw new Error(`${origin} is not an Antelope node: it answers ${pathname} with HTTP ${status} and ${content}`);
}
