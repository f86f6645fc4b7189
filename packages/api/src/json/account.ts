import { chainResourcesAfter, type State, usageReport, type UsageReport } from '@oribi/chain';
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

/** Nodes bill nobody for the transactions that they refuse. */
const NO_SUBJECTIVE_BILL: UsageReport = { used: 0n, available: 0n, max: 0n, lastBilledSlot: 0, currentUsed: 0n };

function usageToJson(
  { used, available, max, lastBilledSlot, currentUsed }: UsageReport,
  ifNeverBilled: string,
): JsonObject {
  return {
    used: int64ToJson(used),
    available: int64ToJson(available),
    max: int64ToJson(max),
    last_usage_update_time: lastBilledSlot === 0 ? ifNeverBilled : formatSlot(lastBilledSlot),
    current_used: int64ToJson(currentUsed),
  };
}

/** The answer to `get_account`. */
export function accountToJson(state: State, head: HeaderState, name: Name, coreSymbol?: AssetSymbol): JsonObject {
  const { createdMs, codeUpdatedMs, isPrivileged, limits } = queriedAccount(state, name);
  const links = state.linksOf(name);
  const linkedTo = (permission: Name): JsonObject[] =>
    links
      .filter(({ requirement }) => requirement === permission)
      .map(({ contract, action }) => ({ account: contract, action: action || undefined }));
  const chain = chainResourcesAfter(state, head.number);
  const limitOf = (resource: 'net' | 'cpu'): JsonObject =>
    usageToJson(usageReport(state, chain, name, resource, head.header.timestamp), formatTimeMs(createdMs));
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
    net_limit: limitOf('net'),
    cpu_limit: limitOf('cpu'),
    ram_usage: state.usage(name).ramBytes,
    permissions: state.permissionsOf(name).map((permission) => ({
      perm_name: permission.name,
      parent: permission.parent,
      required_auth: authorityToJson(permission.authority),
      linked_actions: linkedTo(permission.name),
    })),
    ...systemRowsOf(state, name),
    subjective_cpu_bill_limit: usageToJson(NO_SUBJECTIVE_BILL, formatSlot(0)),
    eosio_any_linked_actions: linkedTo(ANY_PERMISSION),
  };
}
