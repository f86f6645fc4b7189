// Plays nodeos's recorded conversations to a node. It packs and signs with WharfKit, so none of our codecs takes part.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { Bytes, KeyType, PrivateKey, Serializer, Signature, Transaction } from '@wharfkit/antelope';
import secp256k1 from 'secp256k1';

const FIXTURES = new URL('../../../../fixtures/', import.meta.url);
const DEVELOPMENT_KEY = '5KQwrPbwdL6PhXujxW37FSSQZ1JiwsST4cqQzDeyXtP79zkvFD3';
const ROUTES_WITH_OPTIONS = new Set(['send_transaction2', 'compute_transaction', 'send_read_only_transaction']);
const FIRST_LIFETIME_SEC = 120;

/** A node to talk to, and a way to let its time pass. */
export interface Target {
  fetch(path: string, init: { method: string; body: string }): Promise<{ status: number; text(): Promise<string> }>;
  wait(ms: number): Promise<unknown>;
}

export const urlTarget = (url: string): Target => ({
  fetch: (path, init) => fetch(url + path, init),
  wait: (ms) => new Promise((resolve) => setTimeout(resolve, ms)),
});

/** `path` is under fixtures/, as in `chain/final-state.jsonl`. */
export function readRecording(path: string) {
  const lines = readFileSync(new URL(path, FIXTURES), 'utf8').trimEnd().split('\n');
  const [about, ...steps] = lines.map((line) => JSON.parse(line));
  const checkedCount = steps.filter((step) => step.expect).length;
  return { name: path, withoutFeatures: (about.without_features ?? []) as string[], steps, checkedCount };
}

export const allRecordings = () =>
  readdirSync(new URL('recordings', FIXTURES)).map((file) => readRecording(`recordings/${file}`));

const sha256 = (...parts: Uint8Array[]) => createHash('sha256').update(Buffer.concat(parts)).digest();
const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

/** A label's secret is its hash. */
function keyOf(label: string) {
  if (label === 'eosio') return PrivateKey.from(DEVELOPMENT_KEY);
  return new PrivateKey(label.startsWith('r1:') ? KeyType.R1 : KeyType.K1, Bytes.from(sha256(Buffer.from(label))));
}

/** Neither r nor s may need padding, or have any, as a signed number. */
const isCanonical = (rs: Buffer) =>
  [rs.readUInt16BE(0), rs.readUInt16BE(32)].every((top) => top >= 0x0080 && top < 0x8000);

function signatureBy(label: string, digest: Buffer, wantsCanonical: boolean): string {
  const key = keyOf(label);
  if (key.type === KeyType.R1) return key.signDigest(digest).toString();
  for (let entropy = digest; ; entropy = sha256(entropy)) {
    const { signature, recid } = secp256k1.ecdsaSign(digest, key.data.array, { data: entropy });
    if (isCanonical(Buffer.from(signature)) !== wantsCanonical) continue;
    return new Signature(KeyType.K1, Bytes.from([31 + recid, ...signature])).toString();
  }
}

/** The places where an answer departs from what was recorded. It may have more fields, but no more items. */
export function* mismatches(wanted, found, place = 'answer'): Generator<string> {
  const isNested = typeof wanted === 'object' && wanted !== null && !wanted.one_of;
  if (isNested && typeof found === 'object' && found && (!Array.isArray(wanted) || wanted.length === found.length)) {
    for (const [key, part] of Object.entries(wanted)) yield* mismatches(part, found[key], `${place}.${key}`);
  } else if (wanted === '<any>' ? found === undefined : !(wanted?.one_of ?? [wanted]).includes(found)) {
    yield `${place} is ${JSON.stringify(found)?.slice(0, 300)}, not ${JSON.stringify(wanted).slice(0, 300)}`;
  }
}

/** An answer in the terms of a step's `expect`. Of a trace, that keeps only what is the same on every chain. */
function summarize(step, { http, body }) {
  if (http >= 400) return { http, error: { ...body.error, message: body.error?.details[0]?.message } };
  if (step.call || step.whole) return { http, body };
  const { receipt, net_usage, action_traces } = body.processed;
  const traces = action_traces
    .toSorted((left, right) => left.receipt.global_sequence - right.receipt.global_sequence)
    .map(({ act, ...trace }) => ({
      ran: `${trace.receiver} <= ${act.account}::${act.name}`,
      ordinals: [trace.action_ordinal, trace.creator_action_ordinal, trace.closest_unnotified_ancestor_action_ordinal],
      console: trace.console,
      ram: trace.account_ram_deltas.map((ram) => `${ram.account} ${ram.delta}`),
      returned: trace.return_value_hex_data,
    }));
  return { http, status: receipt?.status, net_usage, traces };
}

class Conversation {
  /** By the index of their step. */
  readonly sent = new Map<number, { id: string; json: object }>();

  constructor(readonly target: Target) {}

  async post(route: string, body: string) {
    const response = await this.target.fetch(`/v1/chain/${route}`, { method: 'POST', body });
    return { http: response.status, body: JSON.parse(await response.text()) };
  }

  async take(step, index: number) {
    if (step.call) return this.post(step.call, step.raw ?? JSON.stringify(step.params ?? {}));
    const signed = this.sent.get(step.resend) ?? (await this.sign(step));
    this.sent.set(index, signed);
    const route = step.endpoint ?? 'send_transaction';
    const params = ROUTES_WITH_OPTIONS.has(route) ? { ...step.options, transaction: signed.json } : signed.json;
    return this.post(route, JSON.stringify(params));
  }

  actionsOf(actions = []) {
    return actions.map(({ account, name, authorization, data }) => ({
      account,
      name,
      authorization: authorization.map((level) => /(?<actor>.*)@(?<permission>.*)/.exec(level).groups),
      data: data.replace(/\{id:(\d+)\}/g, (_, index) => this.sent.get(Number(index)).id),
    }));
  }

  async sign(step) {
    const { body: info } = await this.post('get_info', '');
    const { expires_in, wrong_tapos, chain_id = info.chain_id, zlib, non_canonical, ...fields } = step.header ?? {};
    const anchor = Buffer.from(info.last_irreversible_block_id, 'hex');
    // Each lives a little longer than the last, so that no two have the same id.
    const lifetimeSec = expires_in ?? FIRST_LIFETIME_SEC + this.sent.size;
    const object = Transaction.from({
      expiration: Math.floor(Date.parse(`${info.head_block_time}Z`) / 1000) + lifetimeSec,
      ref_block_num: anchor.readUInt16BE(2),
      ref_block_prefix: wrong_tapos ? ~anchor.readUInt32LE(8) >>> 0 : anchor.readUInt32LE(8),
      context_free_actions: this.actionsOf(step.context_free_actions),
      actions: this.actionsOf(step.actions),
      ...fields,
    });
    const packed = Serializer.encode({ object }).array;
    const data = step.context_free_data && Serializer.encode({ type: 'bytes[]', object: step.context_free_data }).array;
    const digest = sha256(Buffer.from(chain_id, 'hex'), packed, data ? sha256(data) : new Uint8Array(32));
    const json = {
      signatures: step.sign.map((label) => signatureBy(label, digest, !non_canonical)),
      compression: zlib ? 1 : 0,
      packed_context_free_data: data ? hex(data) : '',
      packed_trx: hex(zlib ? deflateSync(packed) : packed),
      ...step.body,
    };
    return { id: hex(sha256(packed)), json };
  }
}

/** Resolves with a line for each step that was answered otherwise than nodeos answered it. */
export async function replay({ name, steps }: ReturnType<typeof readRecording>, target: Target): Promise<string[]> {
  const conversation = new Conversation(target);
  const failures: string[] = [];
  for (const [index, step] of steps.entries()) {
    if (step.wait_ms) await target.wait(step.wait_ms);
    if (!step.expect) continue;
    const answer = summarize(step, await conversation.take(step, index));
    const [mismatch] = mismatches(step.expect, answer);
    const reason = answer.error ? ` (${answer.error.message})` : '';
    if (mismatch) failures.push(`${name}:${index + 2} ${step.note ?? ''}: ${mismatch}${reason}`);
  }
  return failures;
}
