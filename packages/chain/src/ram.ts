import { type Authority, type Name, packedKeySize, refuse } from '@oribi/protocol';
import type { IndexKind } from '@oribi/vm';
import { ShortageError } from './resources/shortage.ts';
import type { State } from './state/state.ts';

/**
 * What nodeos bills for each kind of record, beyond its content. These are rules of the chain, and not what anything
 * here takes: a node that billed one byte more would refuse blocks that the others accept. Each is the record's fixed
 * fields and 32 bytes for every index that holds it, rounded up to 16. nodeos: config::billable_size_v.
 */
export const RAM_BYTES = {
  account: 2048,
  permission: 288,
  key: 16,
  accountFactor: 32,
  wait: 16,
  link: 144,
  table: 112,
  row: 112,
  scheduled: 272,
  perCodeByte: 10,
} as const;

export const INDEX_RAM_BYTES: Record<IndexKind, number> = {
  idx64: 128,
  idx128: 144,
  idx256: 160,
  idx_double: 128,
  idx_long_double: 144,
};

export function permissionRamBytes({ keys, accounts, waits }: Authority): number {
  const keyBytes = keys.reduce((sum, { key }) => sum + RAM_BYTES.key + packedKeySize(key), 0);
  return RAM_BYTES.permission + keyBytes + accounts.length * RAM_BYTES.accountFactor + waits.length * RAM_BYTES.wait;
}

/**
 * Only counts. The quota is checked when the transaction ends, so that one action may use what a later one buys or
 * frees. nodeos: resource_limits_manager::add_pending_ram_usage, and then verify_account_ram_usage.
 */
export function addRamUsage(state: State, account: Name, deltaBytes: number): void {
  if (deltaBytes === 0) return;
  const usage = state.usage(account);
  const ramBytes = usage.ramBytes + deltaBytes;
  if (ramBytes < 0) refuse('transaction_exception', `${account} would use less than no RAM`);
  const { receivedActions, authorizedActions, bandwidth } = usage;
  state.records.usage.replace(account, usage, { ramBytes, receivedActions, authorizedActions, bandwidth });
}

export function checkRamQuota(state: State, account: Name): void {
  const quotaBytes = state.account(account).limits.ramBytes;
  const usedBytes = state.usage(account).ramBytes;
  if (quotaBytes < 0n || usedBytes <= quotaBytes) return;
  // Wallets parse this sentence to buy the missing RAM.
  const message = `account ${account} has insufficient ram; needs ${usedBytes} bytes has ${quotaBytes} bytes`;
  const summary = `${account} would use ${usedBytes} bytes of RAM, which is ${BigInt(usedBytes) - quotaBytes} more than its quota`;
  const shortage = { account, resource: 'ram', needed: usedBytes, available: Number(quotaBytes), summary } as const;
  throw new ShortageError('ram_usage_exceeded', message, shortage);
}
