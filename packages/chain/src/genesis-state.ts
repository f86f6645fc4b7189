import {
  abiCodec,
  activeOf,
  type Authority,
  encode,
  type Genesis,
  type Name,
  singleKeyAuthority,
  slotAt,
  slotToMs,
  SYSTEM_ACCOUNT,
  systemAbi,
} from '@oribi/protocol';
import { DEFAULT_WASM_LIMITS } from '@oribi/vm';
import { openAccount, putPermission, putRootPermissions } from './accounts.ts';
import { PRODUCERS_ACCOUNT } from './block/producers-authority.ts';
import { checkChainConfig } from './check-config.ts';
import { addRamUsage } from './ram.ts';
import { State } from './state/state.ts';

const DEFAULT_MAX_RETURN_VALUE_BYTES = 256;
const NOBODY: Authority = { threshold: 1, keys: [], accounts: [], waits: [] };

/** `state` is an empty one, on the base that the chain will be kept in. */
export function genesisState(genesis: Genesis, state = new State()): State {
  checkChainConfig(genesis.initial_configuration);
  state.records.globals.set('', {
    config: genesis.initial_configuration,
    maxReturnValueBytes: DEFAULT_MAX_RETURN_VALUE_BYTES,
    wasmLimits: DEFAULT_WASM_LIMITS,
    proposal: undefined,
    preactivatedFeatures: [],
    activeFeatures: [],
    totalNetWeight: 0n,
    totalCpuWeight: 0n,
    totalRamBytes: 0n,
  });

  const timeMs = Math.floor(genesis.initial_timestamp);
  const create = (account: Name, owner: Authority, active: Authority): void => {
    openAccount(state, account, slotToMs(slotAt(timeMs)));
    addRamUsage(state, account, putRootPermissions(state, account, owner, active, timeMs));
  };
  const initialKey = singleKeyAuthority(genesis.initial_key);
  const authority = {
    ...NOBODY,
    accounts: [{ permission: activeOf(SYSTEM_ACCOUNT), weight: 1 }],
  };
  create(SYSTEM_ACCOUNT, initialKey, initialKey);
  create('eosio.null', NOBODY, NOBODY);
  create(PRODUCERS_ACCOUNT, NOBODY, authority);

  // nodeos bills no RAM for these two permissions, nor for the first ABI.
  putPermission(state, { account: PRODUCERS_ACCOUNT, name: 'prod.major', parent: 'active', authority }, timeMs);
  putPermission(state, { account: PRODUCERS_ACCOUNT, name: 'prod.minor', parent: 'prod.major', authority }, timeMs);
  state.records.abis.set(SYSTEM_ACCOUNT, encode(abiCodec, systemAbi()));
  state.updateAccount(SYSTEM_ACCOUNT, { isPrivileged: true });
  return state;
}
