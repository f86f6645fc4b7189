import { checkDeclaredExist, checkInlineAuthorization, checkNothingDeclared, requireDeclared } from '@oribi/auth';
import {
  type Action,
  actionCodec,
  ChainError,
  decode,
  type Digest,
  type Name,
  NO_BYTES,
  prunedUtf8Text,
  refuse,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import {
  type ChainHost,
  type Host,
  type IndexHost,
  type IndexKind,
  type PrivilegedHost,
  type RowHost,
  runContract,
} from '@oribi/vm';
import { runNativeAction } from '../native/index.ts';
import { cancelScheduled, sendDeferred, senderIdText } from '../scheduled/defer.ts';
import { fromByteString, toByteString } from '../state/keys.ts';
import type { State } from '../state/state.ts';
import { Rows } from '../tables/rows.ts';
import { SecondaryIndex } from '../tables/secondary-index.ts';
import { TableAccess, type TableUser } from '../tables/table-access.ts';
import type { ActionTrace } from '../trace.ts';
import type { Budget } from '../transaction/budget.ts';
import { checkContractExists } from '../transaction/checks.ts';
import type { TransactionContext } from '../transaction/context.ts';
import { actionDigest, makeReceipt } from '../transaction/receipt.ts';
import { ChainQueries } from './chain-queries.ts';
import { Privileges } from './privileges.ts';
import type { RunningAction } from './running-action.ts';

/** What a delivery costs the chain itself, so that a transaction cannot hold endless empty ones. */
const FUEL_PER_DELIVERY = 5000;
const FUEL_PER_DIGESTED_BYTE = 2;

export function deliverAction(transaction: TransactionContext, delivery: ActionTrace, depth: number): void {
  new ActionContext(transaction, delivery, depth).run();
}

/** The transaction's own actions take the first ordinals, before any of them runs. */
export function executeActions(
  transaction: TransactionContext,
  contextFreeActions: readonly Action[],
  actions: readonly Action[],
): void {
  for (const action of contextFreeActions) transaction.schedule(action, action.account, true);
  for (const action of actions) transaction.schedule(action, action.account, false);
  const scheduled = transaction.trace.actions;
  for (let index = 0, count = scheduled.length; index < count; index++)
    deliverAction(transaction, scheduled[index]!, 0);
}

/**
 * One action: its delivery to its contract, then to each account that is notified, then the inline actions that any
 * of them sent. As in nodeos, the deliveries share their table iterators.
 */
export class ActionContext implements Host, RunningAction, TableUser {
  readonly state: State;
  readonly action: Action;
  readonly isContextFree: boolean;
  readonly fuel: Budget;
  isPrivileged = false;
  private current: ActionTrace;
  private readonly deliveries: ActionTrace[];
  private readonly contextFreeInlines: ActionTrace[] = [];
  private readonly inlines: ActionTrace[] = [];
  private plainDigest: Digest | undefined;
  private tables: TableAccess | undefined;
  private rowHost: RowHost | undefined;
  private indexHosts: Partial<Record<IndexKind, IndexHost>> | undefined;

  constructor(
    readonly transaction: TransactionContext,
    private readonly first: ActionTrace,
    private readonly depth: number,
  ) {
    this.state = transaction.state;
    this.fuel = transaction.budget;
    this.action = first.action;
    this.isContextFree = first.isContextFree;
    this.current = first;
    this.deliveries = [first];
  }

  run(): void {
    // The list grows while it is walked.
    for (const delivery of this.deliveries) this.deliver(delivery);
    if (this.contextFreeInlines.length + this.inlines.length === 0) return;
    const limit = this.state.config.max_inline_action_depth;
    if (this.depth >= limit)
      refuse('transaction_exception', `inline actions are nested ${this.depth + 1} deep, and the limit is ${limit}`);
    for (const inline of [...this.contextFreeInlines, ...this.inlines])
      deliverAction(this.transaction, inline, this.depth + 1);
  }

  private deliver(delivery: ActionTrace): void {
    const startUs = this.fuel.elapsedUs;
    this.current = delivery;
    try {
      this.runReceiver();
      this.checkRamIncreases();
      this.issueReceipt();
    } catch (error) {
      if (error instanceof ChainError) delivery.error = error;
      delivery.returnValue = NO_BYTES;
      throw error;
    } finally {
      delivery.elapsedUs = this.fuel.elapsedUs - startUs;
      // A character may be printed a byte at a time, so the console becomes text only now.
      if (delivery.console !== '') delivery.console = prunedUtf8Text(fromByteString(delivery.console));
    }
  }

  private runReceiver(): void {
    const { state, receiver, action } = this;
    this.fuel.burn(FUEL_PER_DELIVERY + action.data.length * FUEL_PER_DIGESTED_BYTE);
    let account = state.account(receiver);
    this.isPrivileged = account.isPrivileged;
    if (receiver === SYSTEM_ACCOUNT && action.account === SYSTEM_ACCOUNT) {
      runNativeAction(this);
      if (action.name === 'setcode' && !state.hasFeature('FORWARD_SETCODE')) return;
      account = state.account(receiver);
    }
    const { codeHash } = account;
    if (codeHash) runContract(codeHash, state.findWasm(codeHash)!, this, state.globals.wasmLimits);
  }

  /**
   * Since RAM_RESTRICTIONS an account is judged by its net change over the delivery, so a contract may move RAM about
   * without its consent as long as it ends up paying no more. nodeos: apply_context::exec_one.
   */
  private checkRamIncreases(): void {
    if (this.isPrivileged) return;
    for (const { account, delta } of this.current.ramDeltas) {
      if (delta <= 0 || account === this.receiver || (!this.isNotification && this.hasAuth(account))) continue;
      if (!this.state.hasFeature('RAM_RESTRICTIONS')) return;
      const reason = this.isNotification ? 'from a notification' : `unless ${account} authorizes the action`;
      refuse(
        'unauthorized_ram_usage_increase',
        `${this.receiver} cannot make ${account} pay for ${delta} bytes of RAM ${reason}`,
      );
    }
  }

  private issueReceipt(): void {
    const { state, action, current } = this;
    const digest = current.returnValue.length
      ? actionDigest(state, action, current.returnValue)
      : (this.plainDigest ??= actionDigest(state, action, current.returnValue));
    current.receipt = makeReceipt(state, current, digest, this.isReadOnly);
    this.transaction.deliveries.push({ receiver: current.receiver, action, receipt: current.receipt });
  }

  get receiver(): Name {
    return this.current.receiver;
  }

  get isNotification(): boolean {
    return this.receiver !== this.action.account;
  }

  get isReadOnly(): boolean {
    return this.transaction.mode === 'read-only';
  }

  get blockNumber(): number {
    return this.transaction.block.header.number;
  }

  get timeMs(): number {
    return this.transaction.block.timeMs;
  }

  get chain(): ChainHost {
    return new ChainQueries(this.transaction);
  }

  get privileged(): PrivilegedHost {
    return new Privileges(this.transaction);
  }

  get rows(): RowHost {
    return (this.rowHost ??= new Rows((this.tables ??= new TableAccess(this))));
  }

  index(kind: IndexKind): IndexHost {
    return ((this.indexHosts ??= {})[kind] ??= new SecondaryIndex((this.tables ??= new TableAccess(this)), kind));
  }

  sender(): Name {
    return this.transaction.trace.actions[this.current.creatorOrdinal - 1]?.receiver ?? '';
  }

  print(text: Uint8Array | string): void {
    this.current.console += typeof text === 'string' ? text : toByteString(text);
  }

  setReturnValue(value: Uint8Array): void {
    const limit = this.state.globals.maxReturnValueBytes;
    if (value.length > limit && !this.isReadOnly) {
      refuse('action_return_value_exception', `the action returns ${value.length} bytes, and the limit is ${limit}`);
    }
    this.current.returnValue = new Uint8Array(value);
  }

  requireAuth(actor: Name, permission?: Name): void {
    requireDeclared(this.state, this.action, this.receiver, actor, permission);
  }

  hasAuth(actor: Name): boolean {
    return this.action.authorization.some((level) => level.actor === actor);
  }

  private schedule(action: Action, receiver: Name, isContextFree: boolean): ActionTrace {
    return this.transaction.schedule(action, receiver, isContextFree, this.current.ordinal, this.first.ordinal);
  }

  requireRecipient(account: Name): void {
    this.fuel.burn(this.deliveries.length);
    if (!this.deliveries.some(({ receiver }) => receiver === account))
      this.deliveries.push(this.schedule(this.action, account, false));
  }

  sendInline(packedAction: Uint8Array, isContextFree: boolean): void {
    const { state, transaction, receiver } = this;
    const limit = state.config.max_inline_action_size;
    if (packedAction.length >= limit)
      refuse(
        'inline_action_too_big',
        `the inline action has ${packedAction.length} bytes, and must have fewer than ${limit}`,
      );
    const action = decode(actionCodec, new Uint8Array(packedAction));
    checkContractExists(state, action, 'action_validate_exception');
    if (isContextFree) {
      checkNothingDeclared(action, 'context-free', 'action_validate_exception');
      this.contextFreeInlines.push(this.schedule(action, action.account, true));
      return;
    }
    checkDeclaredExist(state, action, 'action_validate_exception');
    if (!this.isPrivileged) {
      const isToSelf = action.account === receiver;
      const inherits = isToSelf && !this.isNotification && !state.hasFeature('RESTRICT_ACTION_TO_SELF');
      const options = {
        ...transaction.authOptions,
        alreadySatisfied: inherits ? this.action.authorization : [],
        delayMs: this.timeMs - transaction.publishedMs,
      };
      transaction.checkSentActions(isToSelf, (view) => checkInlineAuthorization(view, receiver, action, options));
    }
    this.inlines.push(this.schedule(action, action.account, false));
  }

  sendDeferred(senderId: bigint, payer: Name, packedTransaction: Uint8Array, replace: boolean): void {
    sendDeferred(this, senderId, payer, packedTransaction, replace);
  }

  cancelDeferred(senderId: bigint): boolean {
    return cancelScheduled(this, this.receiver, senderIdText(senderId));
  }

  billRam(account: Name, deltaBytes: number): void {
    this.transaction.billRam(account, deltaBytes);
    const { ramDeltas } = this.current;
    const index = ramDeltas.findIndex((entry) => entry.account >= account);
    if (index < 0) ramDeltas.push({ account, delta: deltaBytes });
    else if (ramDeltas[index]!.account === account) ramDeltas[index]!.delta += deltaBytes;
    else ramDeltas.splice(index, 0, { account, delta: deltaBytes });
  }

  /** Before RAM_RESTRICTIONS each charge was judged at once, and not by the net change. nodeos: update_db_usage. */
  billTableRam(payer: Name, deltaBytes: number): void {
    if (deltaBytes > 0 && payer !== this.receiver && !this.isPrivileged && !this.state.hasFeature('RAM_RESTRICTIONS')) {
      this.refuseBillingInNotification(payer);
      this.requireAuth(payer);
    }
    this.billRam(payer, deltaBytes);
  }

  refuseBillingInNotification(payer: Name): void {
    if (!this.isNotification || this.transaction.block.isValidating) return;
    refuse(
      'subjective_block_production_exception',
      `${this.receiver} cannot make ${payer} pay for RAM from a notification`,
    );
  }
}
