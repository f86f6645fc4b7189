// The commands that need to read nothing from the chain but its ABI.
import {
  activeOf,
  type Checksum256,
  didYouMean,
  FEATURE_NAMES,
  featureNamed,
  type Name,
  OribiError,
  parseChecksum256,
  parseName,
  quoted,
  refuse,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { contractAbi } from '../api/abis.ts';
import { NodeClient } from '../api/client.ts';
import { sendAs } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { SystemContract } from './contract.ts';

/** The first field is who acts. */
export async function callAction(options: SendOptions, action: Name, fields: readonly unknown[]): Promise<void> {
  const system = await SystemContract.open(options);
  await system.send(fields[0], await system.action(action, ...fields));
}

/** For a command that declares its action, and the fields that follow its arguments, as the option `call`. */
export function callPlain(
  options: SendOptions & { readonly call: { readonly action: Name; readonly moreFields: readonly unknown[] } },
  ...fields: string[]
): Promise<void> {
  return callAction(options, options.call.action, [...fields, ...options.call.moreFields]);
}

export async function lendRex(options: SendOptions, from: string, amount: string): Promise<void> {
  const system = await SystemContract.open(options);
  await system.send(from, await system.action('deposit', from, amount), await system.action('buyrex', from, amount));
}

/** cleos asks the node's producer API for the digest, which public nodes do not serve. A name fixes it anyway. */
function digestOf(feature: string): Checksum256 {
  if (/^[\da-f]{64}$/i.test(feature)) return parseChecksum256(feature);
  const wanted = feature.trim().toUpperCase().replaceAll('-', '_');
  const name = FEATURE_NAMES.find((known) => known === wanted);
  if (name) return featureNamed(name).digest;
  const hint = didYouMean(wanted, FEATURE_NAMES) || ` There are: ${FEATURE_NAMES.join(', ')}`;
  refuse('protocol_feature_exception', `there is no protocol feature ${quoted(feature)}.${hint}`);
}

export async function activate(options: SendOptions & { readonly account: string }, feature: string): Promise<void> {
  const [account, digest] = [parseName(options.account), digestOf(feature)];
  const node = new NodeClient(options);
  const abi = await contractAbi(node, account);
  if (!abi.has('activate')) {
    const request = JSON.stringify({ protocol_features_to_activate: [featureNamed('PREACTIVATE_FEATURE').digest] });
    throw new OribiError(
      'refused',
      `${account} has no action "activate". On a bare chain, first get PREACTIVATE_FEATURE by posting ${request} to ` +
        '/v1/producer/schedule_protocol_feature_activations, and then deploy a contract that has it, such as eosio.boot',
    );
  }
  const data = abi.pack('activate', [digest]);
  await sendAs(node, options, activeOf(SYSTEM_ACCOUNT), { account, name: 'activate', data });
}
