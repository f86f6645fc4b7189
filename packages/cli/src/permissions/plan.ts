import {
  accountsInFile,
  type Difference,
  type LockOut,
  type Plan,
  planFile,
  satisfies,
  withDevKeys,
} from '@oribi/auth';
import { loadPermissionsFile } from '@oribi/files/permissions';
import {
  actionToJson,
  activeOf,
  DEV_PUBLIC_KEY,
  formatLevel,
  OribiError,
  parsePublicKey,
  type PrivateKey,
  type PublicKey,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson, styled, warn } from '../frame/terminal.ts';
import { reading } from '../input/json-argument.ts';
import { Keyring } from '../wallet/keyring.ts';
import { describeLockOuts, findWiderLockOuts } from './lock-out.ts';
import { warnOfStrayLinks } from './links.ts';
import { viewFrom } from './view.ts';

export interface PlanOptions extends NodeOptions {
  readonly devKeys?: boolean;
  readonly json?: boolean;
}

/** The plan for a file, and the stand-ins that it puts for the file's keys. */
export async function makePlan(
  node: NodeClient,
  { devKeys }: PlanOptions,
  path: string,
): Promise<Plan & { widerLockOuts: LockOut[]; standIns: ReadonlyMap<PublicKey, PrivateKey> }> {
  const given = loadPermissionsFile(path);
  const view = await viewFrom(node, [SYSTEM_ACCOUNT, ...accountsInFile(given)]);
  const system = activeOf(SYSTEM_ACCOUNT);
  if (devKeys && !satisfies(view, system, { keys: [parsePublicKey(DEV_PUBLIC_KEY)] })) {
    throw new OribiError(
      'unsafe',
      '--dev-keys sets keys that anyone can derive, so it is only for a testnet with eosio on the development key',
    );
  }
  const { file, standIns } = devKeys
    ? withDevKeys(given, view)
    : { file: given, standIns: new Map<PublicKey, PrivateKey>() };
  const keys = [...new Keyring().publicKeys, ...[...standIns.values()].map(({ publicKey }) => publicKey)];
  const plan = reading(path, () => planFile(view, file, keys));
  const widerLockOuts = await findWiderLockOuts(node, plan.transactions.flat());
  await warnOfStrayLinks(
    node,
    file.accounts.flatMap(({ links }) => links),
  );
  return { ...plan, widerLockOuts, standIns };
}

function printDifference({ subject, before, after }: Difference): void {
  if (before === null) return print(styled('green', `+ ${subject}`), `: ${after}`);
  if (after === null) return print(styled('red', `- ${subject}`), `: ${before}`);
  print(styled('yellow', `~ ${subject}`), `\n    from ${before}\n    to   ${after}`);
}

export function printPlan({ differences, transactions }: Plan): void {
  if (transactions.length === 0) return print('The chain matches the file.');
  for (const difference of differences) printDifference(difference);
  const declared = new Set(transactions.flat().flatMap(({ authorization }) => authorization.map(formatLevel)));
  const count = transactions.length === 1 ? '1 transaction' : `${transactions.length} transactions`;
  print(`\nThis takes ${count}, authorized by ${[...declared].join(', ')}.`);
}

export const describeUnsigned = ({ unsigned }: Plan): string =>
  `the keys at hand cannot sign for ${unsigned.join(', ')}`;

export async function showPlan(options: PlanOptions, path: string): Promise<void> {
  const plan = await makePlan(new NodeClient(options), options, path);
  const { differences, transactions, unsigned, widerLockOuts: lockOuts } = plan;
  if (options.json) {
    const asJson = transactions.map((actions) => ({ actions: actions.map(actionToJson) }));
    return printJson({
      differences,
      transactions: asJson,
      unsigned,
      lock_outs: lockOuts.map(({ account }) => account),
    });
  }
  printPlan(plan);
  if (unsigned.length > 0) warn(describeUnsigned(plan));
  if (lockOuts.length > 0) warn(describeLockOuts(lockOuts));
}
