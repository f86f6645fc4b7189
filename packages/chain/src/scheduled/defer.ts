// Transactions that a contract sends for later. DISABLE_DEFERRED_TRXS_STAGE_1 turns both calls into no-ops.
import { checkAuthorization } from '@oribi/auth';
import {
  decode,
  encode,
  equalBytes,
  GENERATION_CONTEXT_EXTENSION,
  type Name,
  refuse,
  sha256Hex,
  type Transaction,
  transactionCodec,
  Writer,
} from '@oribi/protocol';
import type { RunningAction } from '../host/running-action.ts';
import { checkReferencedAccounts } from '../transaction/checks.ts';
import { implicitHeader } from '../transaction/implicit.ts';
import { addScheduled, findBySender, removeScheduled, scheduledRamBytes } from './queue.ts';

export const senderIdText = (senderId: bigint): string => senderId.toString(16).padStart(32, '0');

/** An extension that says who sent the transaction makes its id unique. The contract may give it, but only truly. */
function withOrigin(context: RunningAction, transaction: Transaction, senderId: bigint): Transaction {
  const data = new Writer()
    .checksum256(context.transaction.id)
    .uint64(senderId)
    .uint64(senderId >> 64n)
    .name(context.receiver)
    .finish();
  const [given, ...others] = transaction.transaction_extensions;
  if (others.length > 0 || (given && given.type !== GENERATION_CONTEXT_EXTENSION)) {
    refuse(
      'invalid_transaction_extension',
      'the only extension that a deferred transaction may have is its generation context',
    );
  }
  if (given && !equalBytes(given.data.subarray(0, data.length), data)) {
    refuse(
      'ill_formed_deferred_transaction_generation_context',
      'the generation context names another sender, sender id or transaction',
    );
  }
  return { ...transaction, transaction_extensions: [given ?? { type: GENERATION_CONTEXT_EXTENSION, data }] };
}

function checkPayer(context: RunningAction, payer: Name): void {
  if (payer === context.receiver) return;
  if (!context.state.hasFeature('RAM_RESTRICTIONS')) {
    context.requireAuth(payer);
    context.refuseBillingInNotification(payer);
  } else if (context.isNotification || !context.hasAuth(payer)) {
    const reason = context.isNotification ? 'from a notification' : 'without its authorization';
    refuse(
      'action_validate_exception',
      `${context.receiver} cannot make ${payer} pay for a deferred transaction ${reason}`,
    );
  }
}

function checkSenderMayAuthorize(context: RunningAction, { actions, delay_sec }: Transaction): void {
  const levels = [{ actor: context.receiver, permission: 'eosio.code' }];
  context.transaction.checkSentActions(
    actions.every(({ account }) => account === context.receiver),
    (view) => checkAuthorization(view, actions, { levels, delayMs: delay_sec * 1000 }, context.transaction.authOptions),
  );
}

function isDisabled(context: RunningAction): boolean {
  if (context.state.hasFeature('DISABLE_DEFERRED_TRXS_STAGE_1')) return true;
  if (context.isReadOnly)
    refuse('transaction_exception', 'a read-only transaction cannot send or cancel a deferred one');
  return false;
}

export function sendDeferred(
  context: RunningAction,
  senderId: bigint,
  payer: Name,
  bytes: Uint8Array,
  replace: boolean,
): void {
  const { state, receiver } = context;
  let transaction = decode(transactionCodec, bytes);
  if (isDisabled(context)) return;
  if (transaction.context_free_actions.length > 0)
    refuse('cfa_inside_generated_tx', 'a deferred transaction cannot have context-free actions');
  checkReferencedAccounts(state, transaction, false);
  if (state.hasFeature('NO_DUPLICATE_DEFERRED_ID')) transaction = withOrigin(context, transaction, senderId);
  transaction = { ...transaction, ...implicitHeader(context.transaction.block) };
  context.transaction.billLaterReceipt();
  if (!context.isPrivileged) {
    checkPayer(context, payer);
    checkSenderMayAuthorize(context, transaction);
  }

  const packed = encode(transactionCodec, transaction);
  let id = sha256Hex(packed);
  const earlier = findBySender(state, receiver, senderIdText(senderId));
  if (earlier) {
    if (!replace)
      refuse('deferred_tx_duplicate', `${receiver} already has a deferred transaction with the sender id ${senderId}`);
    if (state.hasFeature('REPLACE_DEFERRED')) {
      context.billRam(earlier.payer, -scheduledRamBytes(earlier));
    } else {
      // Before that fix a replacement kept the old id and leaked its RAM. Old blocks did so; new ones must not.
      if (!context.transaction.block.isValidating)
        refuse('subjective_block_production_exception', 'replacing a deferred transaction needs REPLACE_DEFERRED');
      state.records.leakedRam.set(
        earlier.payer,
        (state.records.leakedRam.get(earlier.payer) ?? 0) + scheduledRamBytes(earlier),
      );
      id = earlier.id;
    }
    removeScheduled(state, earlier);
  }
  const fields = { id, sender: receiver, senderId: senderIdText(senderId), payer, publishedMs: context.timeMs, packed };
  context.billRam(payer, scheduledRamBytes(addScheduled(state, fields, transaction.delay_sec)));
}

export function cancelScheduled(context: RunningAction, sender: Name, senderId: string): boolean {
  const record = isDisabled(context) ? undefined : findBySender(context.state, sender, senderId);
  if (!record) return false;
  context.billRam(record.payer, -scheduledRamBytes(record));
  removeScheduled(context.state, record);
  return true;
}
