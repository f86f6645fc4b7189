import { optionalField, parseName, parsePublicKey, refuse } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import type { Answer } from '../answer.ts';
import { httpRefusal } from '../http/answers.ts';
import { readParams } from '../params.ts';
import type { RouteContext } from '../route-context.ts';
import type { Grant } from './payer.ts';

const MAX_NAME_CHARACTERS = 12;

export async function askFaucet(body: string, node: RelayNode, context: RouteContext): Promise<Grant | Answer> {
  const { host, faucetRateLimit } = context;
  if (!host.faucet) return httpRefusal(403, `${node.name} has no faucet: one is turned on by --faucet`);
  const { key, account } = readParams(body, (params) => ({
    key: optionalField(params, 'key', parsePublicKey),
    account: optionalField(params, 'account', readAccount) || refuse('invalid_http_request', '"account" is missing'),
  }));
  const { condition } = context.status();
  if (condition !== 'live' && condition !== 'stalled')
    return httpRefusal(503, `the faucet pays only while blocks come, and ${node.name} is ${condition}`);

  const state = await node.pending.state();
  if (!state.hasAccount(account)) {
    if (!key) return httpRefusal(400, `there is no account ${account}: give a public key, and it will be made`);
  } else if (key && !state.permissionsWithKey(key).some((permission) => permission.account === account)) {
    // A newcomer would take the account for their own.
    return httpRefusal(409, `${account} exists, with other keys: choose another name, or give no key to top it up`);
  }

  const objection = faucetRateLimit.take(account, node.environment.clock.nowMs());
  if (objection) return httpRefusal(429, objection);
  try {
    return await host.faucet.pay(account, key);
  } catch (error) {
    faucetRateLimit.giveBack(account);
    throw error;
  }
}

/** What is far too long is not shown back, since it may be a private key in the wrong field. */
function readAccount(value: unknown): string {
  if (typeof value === 'string' && value.length > 2 * MAX_NAME_CHARACTERS)
    refuse('name_type_exception', `a name has ${value.length} characters, and the limit is ${MAX_NAME_CHARACTERS}`);
  return parseName(value);
}
