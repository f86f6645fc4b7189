import { accountsNamedBy, changesPermissions, findLockOuts } from '@oribi/auth';
import { NodeRefusal, NotServedError } from '@oribi/client';
import { type Action, decode, decodeNative, fromHex, type Name, Reader, transactionCodec } from '@oribi/protocol';
import { accountsUnder } from '../api/authorizers.ts';
import type { NodeClient } from '../api/client.ts';
import { warn } from '../frame/terminal.ts';
import { reading } from '../input/json-argument.ts';
import { findProposal, MSIG } from '../multisig/proposal.ts';
import type { SendOptions } from '../send/options.ts';
import { viewFrom } from './view.ts';

const MAX_DEPENDANTS = 100;

/** These accounts and those that delegate to them, however indirectly, as far as the node tells. */
async function withDependants(node: NodeClient, accounts: readonly Name[]): Promise<Name[]> {
  const found = new Set(accounts);
  try {
    for (const account of found) {
      const room = accounts.length + MAX_DEPENDANTS - found.size;
      if (room <= 0) break;
      for (const dependant of (await accountsUnder(node, account)).slice(0, room)) found.add(dependant);
    }
  } catch (error) {
    if (!(error instanceof NotServedError || error instanceof NodeRefusal)) throw error;
  }
  return [...found];
}

/** The accounts, whether the actions name them or not, whose owner nothing would satisfy afterwards. */
export async function findWiderLockOuts(node: NodeClient, actions: readonly Action[]): Promise<Name[]> {
  const changes = actions.filter(changesPermissions);
  const named = reading("an action's data", () => accountsNamedBy(changes));
  // The data of updateauth starts with that of deleteauth.
  const changed = changes
    .filter(({ name }) => name === 'updateauth' || name === 'deleteauth')
    .map(({ data }) => decodeNative('deleteauth', data).account);
  const accounts = [...named, ...(await withDependants(node, changed))];
  return findLockOuts(await viewFrom(node, accounts), changes, accounts);
}

export function describeLockOuts(accounts: readonly Name[]): string {
  const owners = accounts.map((account) => `${account}@owner`).join(', ');
  return `afterwards no key, wait or contract could satisfy ${owners}, and that cannot be undone`;
}

export const lockOutError = (accounts: readonly Name[]): Error =>
  new Error(`nothing was sent: ${describeLockOuts(accounts)}. Add --force if you mean it`);

/** An action itself, or for a multisig's `exec` those that it will run. */
async function effectsOf(node: NodeClient, action: Action): Promise<readonly Action[]> {
  if (action.account !== MSIG || action.name !== 'exec') return [action];
  const fields = new Reader(action.data);
  const proposal = await findProposal(node, fields.name(), fields.name());
  return proposal ? decode(transactionCodec, fromHex(proposal.packed_transaction)).actions : [];
}

/** Stops a transaction that would lock an account out. One that is not going to be kept gets only a warning. */
export async function guardOwners(node: NodeClient, options: SendOptions, actions: readonly Action[]): Promise<void> {
  const effects = await Promise.all(actions.map((action) => effectsOf(node, action)));
  const lockOuts = await findWiderLockOuts(node, effects.flat());
  if (lockOuts.length === 0) return;
  if (!options.dontBroadcast && !options.dryRun) throw lockOutError(lockOuts);
  warn(describeLockOuts(lockOuts));
}
