import type { State } from '@oribi/chain';
import type { HeaderState } from '@oribi/consensus';
import {
  type AssetSymbol,
  authorityToJson,
  formatSlot,
  formatTimeMs,
  int64ToJson,
  type JsonObject,
  type Name,
} from '@oribi/protocol';
import { queriedAccount } from '../abis.ts';
import { coreBalanceOf, systemRowsOf } from './system-contract.ts';

const ANY_PERMISSION = 'eosio.any';

function resourceToJson(amount: number, updated: string): JsonObject {
  return { used: amount, available: amount, max: amount, last_usage_update_time: updated, current_used: amount };
}

/** The answer to `get_account`. */
export function accountToJson(state: State, head: HeaderState, name: Name, coreSymbol?: AssetSymbol): JsonObject {
  const { createdMs, codeUpdatedMs, isPrivileged, limits } = queriedAccount(state, name);
  const links = state.linksOf(name);
  const linkedTo = (permission: Name): JsonObject[] =>
    links
      .filter(({ requirement }) => requirement === permission)
      .map(({ contract, action }) => ({ account: contract, action: action || undefined }));
  // Stake does not limit CPU and NET here, so they read as nodeos's unlimited ones.
  const unlimited = resourceToJson(-1, formatTimeMs(createdMs));
  return {
    account_name: name,
    head_block_num: head.number,
    head_block_time: formatSlot(head.header.timestamp),
    privileged: isPrivileged,
    last_code_update: formatTimeMs(codeUpdatedMs),
    created: formatTimeMs(createdMs),
    core_liquid_balance: coreBalanceOf(state, name, coreSymbol),
    ram_quota: int64ToJson(limits.ramBytes),
    net_weight: int64ToJson(limits.netWeight),
    cpu_weight: int64ToJson(limits.cpuWeight),
    net_limit: unlimited,
    cpu_limit: unlimited,
    ram_usage: state.usage(name).ramBytes,
    permissions: state.permissionsOf(name).map((permission) => ({
      perm_name: permission.name,
      parent: permission.parent,
      required_auth: authorityToJson(permission.authority),
      linked_actions: linkedTo(permission.name),
    })),
    ...systemRowsOf(state, name),
    subjective_cpu_bill_limit: resourceToJson(0, formatSlot(0)),
    eosio_any_linked_actions: linkedTo(ANY_PERMISSION),
  };
}
