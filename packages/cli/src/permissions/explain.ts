import {
  accountsNamedBy,
  type AccountView,
  drawExplanation,
  type Forecast,
  foreseeRefusal,
  foreseeSigned,
  foreseeUnsigned,
} from '@oribi/auth';
import type { ChainInfo } from '@oribi/client/transaction';
import {
  formatPublicKey,
  OribiError,
  type PackedTransaction,
  parseChecksum256,
  parsePublicKey,
  type PublicKey,
} from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { withFixOnNode } from '../frame/on-node.ts';
import { note, print, printJson, styled } from '../frame/terminal.ts';
import { reading } from '../input/json-argument.ts';
import { transactionArgument } from '../input/transaction.ts';
import { Keyring } from '../wallet/keyring.ts';
import { viewFrom } from './view.ts';

interface ExplainOptions extends NodeOptions {
  readonly key?: readonly string[];
  readonly json?: boolean;
}

async function forecast(
  node: NodeClient,
  view: AccountView,
  packed: PackedTransaction,
  keys?: PublicKey[],
): Promise<Forecast> {
  const { transaction } = packed;
  if (keys) {
    const explanation = foreseeRefusal(view, transaction.actions, { keys, delayMs: transaction.delay_sec * 1000 });
    return explanation ? { explanation } : { signers: keys };
  }
  if (packed.signatures.length === 0) return foreseeUnsigned(view, transaction, new Keyring().publicKeys);
  return foreseeSigned(view, packed, parseChecksum256((await node.call<ChainInfo>('get_info')).chain_id));
}

export async function explainTransaction(options: ExplainOptions, text: string): Promise<void> {
  const node = new NodeClient(options);
  const keys = options.key?.map((key) => reading('--key', () => parsePublicKey(key)));
  const { packed } = await transactionArgument(node, text, 'fields');
  const { actions } = packed.transaction;
  const view = await viewFrom(node, accountsNamedBy(actions));
  const stray = actions.find(({ account }) => !view.hasAccount(account));
  if (stray)
    throw new OribiError('not_found', `there is no account ${stray.account} to receive the action ${stray.name}`);

  const result = await forecast(node, view, packed, keys);
  if ('explanation' in result) {
    process.exitCode = 1;
    const explanation = withFixOnNode(options.url, result.explanation);
    return options.json ? printJson({ authorized: false, explanation }) : print(drawExplanation(explanation));
  }
  const signers = result.signers.map(formatPublicKey);
  if (options.json) return printJson({ authorized: true, signers });
  print(styled('green', 'Its authorization is in order'), `, signed by ${signers.join(', ') || 'no key'}.`);
  note(styled('dim', 'No contract was run: one may still require more, or send an action that is refused.'));
}
