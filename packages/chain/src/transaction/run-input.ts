import { checkAuthorization, refuseDeletedDeclared } from '@oribi/auth';
import { type PackedTransaction, type PublicKey, refuse, type ChainConfig } from '@oribi/protocol';
import { executeActions } from '../host/action-context.ts';
import { addScheduled, scheduledRamBytes, senderIdOfDelayed } from '../scheduled/queue.ts';
import { permissionKey } from '../state/keys.ts';
import { hasSeen, type SeenInBlock } from '../state/seen.ts';
import type { TransactionTrace } from '../trace.ts';
import {
  checkDelayAllowed,
  checkLifetime,
  checkNotExpired,
  checkReferencedAccounts,
  refuseExtensions,
} from './checks.ts';
import { type BlockContext, type RunMode, TransactionContext } from './context.ts';
import { checkTapos } from './tapos.ts';

const PACKED_OVERHEAD_BYTES = 16;

/** A user's transaction, with the keys that were recovered from its signatures. */
export interface SignedInput {
  readonly packed: PackedTransaction;
  readonly keys: readonly PublicKey[];
}

/** Signatures and context-free data are billed at a discount. */
function netBytesOf(packed: PackedTransaction, config: ChainConfig): number {
  const prunable =
    (packed.prunableSizeBytes * config.context_free_discount_net_usage_num) /
    config.context_free_discount_net_usage_den;
  return (
    config.base_per_transaction_net_usage +
    PACKED_OVERHEAD_BYTES +
    packed.packedTransaction.length +
    Math.ceil(prunable)
  );
}

/** So that no producer makes a block that the others would refuse to unpack. */
function checkFootprint({ footprintBytes }: PackedTransaction, { capacity }: BlockContext): void {
  if (footprintBytes <= capacity.footprintBytes) return;
  refuse(
    'block_net_usage_exceeded',
    `the transaction unpacks to ${footprintBytes} bytes, and the block has ${capacity.footprintBytes} left`,
  );
}

function admit(context: TransactionContext, packed: PackedTransaction): void {
  const { block, state, fields, mode } = context;
  if (mode !== 'read-only') checkNotExpired(fields, block.timeMs);
  refuseExtensions(block, fields);
  if (mode !== 'read-only') {
    checkLifetime(block, fields);
    checkTapos(state, fields);
  }
  checkReferencedAccounts(state, fields, mode === 'read-only');
  context.begin('input');
  context.budget.addNet(netBytesOf(packed, state.config));
  checkFootprint(packed, block);
  if (fields.delay_sec > 0) context.billLaterReceipt();
}

function delay(context: TransactionContext): void {
  const { id, fields, bytes, publishedMs } = context;
  const payer = fields.actions.flatMap(({ authorization }) => authorization)[0]!.actor;
  const waiting = { id, sender: '', senderId: senderIdOfDelayed(id), payer, publishedMs, packed: bytes };
  const delta = scheduledRamBytes(addScheduled(context.state, waiting, fields.delay_sec));
  context.billRam(payer, delta);
  context.trace.ramDelta = { account: payer, delta };
}

function markPermissionsUsed({ state, fields, block }: TransactionContext): void {
  for (const { authorization } of fields.actions) {
    for (const { actor, permission } of authorization) {
      const key = permissionKey(actor, permission);
      const usedMs = state.records.permissionsUsedMs.get(key);
      if (usedMs === undefined) refuseDeletedDeclared({ actor, permission });
      if (usedMs !== block.timeMs) state.records.permissionsUsedMs.replace(key, usedMs, block.timeMs);
    }
  }
}

/** Checks and runs a user's transaction, the same way for a client, a peer and a block. */
export function runInput(
  block: BlockContext,
  { packed, keys }: SignedInput,
  mode: RunMode,
  seen: SeenInBlock,
  billedCpuUs?: number,
): TransactionTrace {
  const context = new TransactionContext(block, packed, { billedCpuUs, mode });
  const { state, fields } = context;
  return context.attempt(() => {
    checkDelayAllowed(state, fields, mode);
    const isAlive = fields.expiration * 1000 >= block.timeMs;
    if (mode !== 'read-only' && isAlive && (seen.has(packed.id) || hasSeen(state, packed)))
      refuse('tx_duplicate', `duplicate transaction ${packed.id}`);
    admit(context, packed);
    context.authorize(() =>
      checkAuthorization(state, fields.actions, { keys, delayMs: fields.delay_sec * 1000 }, context.authOptions),
    );

    const isDelayed = fields.delay_sec > 0;
    executeActions(context, fields.context_free_actions, isDelayed ? [] : fields.actions);
    if (isDelayed) delay(context);
    markPermissionsUsed(context);
    context.finish(isDelayed ? 'delayed' : 'executed');
    if (mode === 'real') seen.set(packed.id, fields.expiration);
  });
}
