import {
  accountAtRisk,
  accountsNamedBy,
  changesPermissions,
  type LockOut,
  lockOutsBetween,
  viewAfter,
} from '@oribi/auth';
import { type Action, messageOf, type Name, OribiError } from '@oribi/protocol';
import { accountsUnder } from '../api/authorizers.ts';
import type { NodeClient } from '../api/client.ts';
import { reading } from '../input/json-argument.ts';
import type { SendOptions } from '../send/options.ts';
import { EffectReader } from './effects.ts';
import { linksMadeBy, warnOfStrayLinks } from './links.ts';
import { viewFrom, warnOnce } from './view.ts';

/** Each takes a `get_account`. */
const MAX_DEPENDANTS = 5000;
const AUTHORIZERS_PER_REQUEST = 100;

type Actions = readonly Action[];

/** The accounts that delegate to these, however indirectly. It warns of any that it cannot find or must leave out. */
async function dependantsOf(node: NodeClient, accounts: readonly Name[]): Promise<Name[]> {
  const found = new Set(accounts);
  const own = found.size;
  const subject = `accounts that delegate to ${[...found].join(', ')}`;
  try {
    for (let asked = 0; asked < found.size && found.size - own <= MAX_DEPENDANTS;) {
      const batch = [...found].slice(asked, asked + AUTHORIZERS_PER_REQUEST);
      asked += batch.length;
      for (const dependant of await accountsUnder(node, ...batch)) found.add(dependant);
    }
  } catch (error) {
    const which = found.size > own ? `some ${subject} may not have been` : `${subject} were not`;
    warnOnce(`${which} checked for a lock-out, because get_accounts_by_authorizers failed: ${messageOf(error)}`);
  }
  const dependants = [...found].slice(own);
  if (dependants.length > MAX_DEPENDANTS) {
    const left = dependants.length - MAX_DEPENDANTS;
    warnOnce(`${left} or more ${subject} were not checked for a lock-out: the limit is ${MAX_DEPENDANTS}`);
  }
  return dependants.slice(0, MAX_DEPENDANTS);
}

const accountsAtRisk = (actions: Actions): Name[] => actions.flatMap((action) => accountAtRisk(action) ?? []);

const accountsChangedBy = (actions: Actions): Name[] => [
  ...accountsNamedBy(actions.filter(changesPermissions)),
  ...accountsAtRisk(actions),
];

/**
 * The accounts, whether the transactions name them or not, whose owner nothing would satisfy afterwards. Any one of
 * the transactions may fail, so each is judged both after those before it and alone.
 */
export async function findWiderLockOuts(node: NodeClient, ...transactions: Actions[]): Promise<LockOut[]> {
  const named = reading("an action's data", () => accountsChangedBy(transactions.flat()));
  if (named.length === 0) return [];
  const accounts = [...named, ...(await dependantsOf(node, accountsAtRisk(transactions.flat())))];
  const start = await viewFrom(node, accounts);
  const lockOuts = new Map<Name, LockOut>();
  let latest = start;
  for (const actions of transactions) {
    const exposed = accountsAtRisk(actions).length > 0 ? accounts : accountsChangedBy(actions);
    const befores = new Set([start, latest]);
    for (const before of befores) {
      latest = viewAfter(before, actions);
      for (const lockOut of lockOutsBetween(before, latest, exposed)) lockOuts.set(lockOut.account, lockOut);
    }
  }
  return [...lockOuts.values()];
}

export function describeLockOuts(lockOuts: readonly LockOut[]): string {
  const owners = lockOuts.map(({ account }) => `${account}@owner`).join(', ');
  const obstacles = [...new Set(lockOuts.flatMap((lockOut) => lockOut.obstacles))];
  const reasons = obstacles.length > 0 ? ` (${obstacles.join('; ')})` : '';
  return `afterwards no key, wait or contract could satisfy ${owners}${reasons}, and an owner has no parent that could fix it`;
}

export const lockOutError = (lockOuts: readonly LockOut[]): Error =>
  new OribiError('unsafe', `nothing was sent: ${describeLockOuts(lockOuts)}. Add --force if you mean it`);

/**
 * Stops transactions that would lock an account out, and warns of links that protect nothing. One that is not going
 * to be kept gets only a warning, and so does a proposal, which any client may execute once it is approved.
 */
export async function guardOwners(
  node: NodeClient,
  options: Pick<SendOptions, 'force' | 'dontBroadcast' | 'dryRun' | 'read'>,
  ...transactions: Actions[]
): Promise<void> {
  if (options.force) return;
  const reader = new EffectReader(node);
  const [runs, proposals]: [Actions[], Actions[]] = [[], []];
  for (const actions of transactions) {
    const { run, proposed } = await reader.effectsOf(actions);
    runs.push(run);
    proposals.push(...proposed);
  }
  const lockOuts = await findWiderLockOuts(node, ...runs);
  if (lockOuts.length > 0) {
    if (!options.dontBroadcast && !options.dryRun && !options.read) throw lockOutError(lockOuts);
    warnOnce(describeLockOuts(lockOuts));
  }
  await warnOfStrayLinks(node, linksMadeBy(runs.flat()));
  for (const actions of proposals) await warnOfProposal(node, actions);
}

/** A proposal may hold anything, and that must not keep it from being made or approved. */
async function warnOfProposal(node: NodeClient, actions: Actions): Promise<void> {
  try {
    const lockOuts = await findWiderLockOuts(node, actions);
    if (lockOuts.length > 0) warnOnce(`if the proposal is executed, ${describeLockOuts(lockOuts)}`);
    await warnOfStrayLinks(node, linksMadeBy(actions));
  } catch (error) {
    warnOnce(`the proposal was not checked for a lock-out: ${messageOf(error)}`);
  }
}
