// The steps that put accounts and contracts on the chain.
import {
  abiCodec,
  AbiSerializer,
  type Action,
  activeOf,
  decode,
  formatAsset,
  nativeAction,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { withStartingResources } from '@oribi/testnet/starting-resources';
import { pushOrFail, stateOf } from '@oribi/testnet/steering';
import type { ScenarioFile, Verbs } from '../format/schema.ts';
import type { Planner, Work } from '../planner.ts';
import { planAction, planKeys } from './actions.ts';
import { findContract } from './contract.ts';
import { keyLabelled } from './keys.ts';

const SETUP_LIMIT_MS = 300_000;
const SYSTEM = activeOf(SYSTEM_ACCOUNT);

export function planAccount(name: string, account: ScenarioFile['accounts'][string], planner: Planner): Action[] {
  const label = account?.key ?? name;
  planner.accountKeys.set(name, label);
  const authority = singleKeyAuthority(keyLabelled(label).publicKey);
  const fields = { creator: SYSTEM_ACCOUNT, name, owner: authority, active: authority };
  const { system, coreSymbol } = planner.network;
  const creation = withStartingResources([nativeAction('newaccount', fields, SYSTEM)], system && coreSymbol);
  if (!account?.balance) return creation;
  const data = [SYSTEM_ACCOUNT, name, formatAsset(account.balance), ''];
  return [
    ...creation,
    planAction({ action: { account: 'eosio.token', name: 'transfer' }, as: [SYSTEM], data }, planner),
  ];
}

/** It ends when every node has them in a block, so that no later fork is without them. */
export function planAccounts(accounts: readonly Action[][], planner: Planner): Work {
  const { audience } = planner;
  const keys = planKeys(accounts.flat(), planner);
  return async (session) => {
    let last = '';
    for (const actions of accounts) last = await pushOrFail(session, { via: audience[0]!, actions, keys });
    await session.eventually(async () => {
      for (const node of audience) {
        const state = await stateOf(session, node, last);
        if (state !== 'in-block' && state !== 'irreversible') return `the accounts are in no block on ${node}`;
      }
      return undefined;
    }, SETUP_LIMIT_MS);
  };
}

function sending(actions: Action[], planner: Planner, via?: string, labels?: string[]): Work {
  const draft = { via: planner.runningNode(via), actions, keys: planKeys(actions, planner, labels) };
  return async (session) => void (await pushOrFail(session, draft));
}

export function planDeploy({ account, contract, via, keys }: Verbs['deploy'], planner: Planner): Work {
  const { wasm, abi } = findContract(contract, planner.folder);
  const level = activeOf(account);
  planner.abis.set(account, new AbiSerializer(decode(abiCodec, abi)));
  const setCode = nativeAction('setcode', { account, vmtype: 0, vmversion: 0, code: wasm }, level);
  return sending([setCode, nativeAction('setabi', { account, abi }, level)], planner, via, keys);
}
