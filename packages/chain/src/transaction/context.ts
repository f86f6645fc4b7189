import {
  type AccountView,
  AuthError,
  type CheckOptions,
  type ContractCheck,
  explainContractCheck,
  type Explanation,
} from '@oribi/auth';
import type { ActionTree, Announcements, Delivery } from '@oribi/consensus';
import {
  type Action,
  type ChainConfig,
  ChainError,
  type Checksum256,
  type Name,
  NO_BYTES,
  type ReceiptHeader,
  refuse,
  type Transaction,
} from '@oribi/protocol';
import type { TransactionHost } from '@oribi/vm';
import { type Announcer, keepProposals } from '../block/schedule.ts';
import { metered } from '../host/metered-view.ts';
import { addRamUsage, checkRamQuota } from '../ram.ts';
import { explainShortage } from '../resources/explain-shortage.ts';
import { Payers } from '../resources/payers.ts';
import { ShortageError } from '../resources/shortage.ts';
import { findDelayed } from '../scheduled/queue.ts';
import type { ChainResources } from '../state/resource-records.ts';
import type { State } from '../state/state.ts';
import { type ActionTrace, emptyTrace, type TransactionTrace } from '../trace.ts';
import { Budget, type BlockCapacity, CPU_LEEWAY_US } from './budget.ts';

const TRANSACTION_ID_BYTES = 32;

/** The block that a transaction runs in. */
export interface BlockContext extends Announcer {
  readonly chainId: Checksum256;
  readonly timeMs: number;
  /** Only a producer that lies in a test sets it, on a block of its own. */
  readonly skipsAuthorization: boolean;
  /** See `ValidationOptions`. */
  readonly hasFormat1Limits: boolean;
  readonly capacity: BlockCapacity;
  /** As the parent left them. */
  readonly resources: ChainResources;
  /** Undefined in a block that will have no header. */
  readonly actionTree: ActionTree | undefined;
}

export interface TransactionSource {
  readonly id: Checksum256;
  readonly transaction: Transaction;
  readonly transactionBytes: Uint8Array;
  readonly contextFreeData: readonly Uint8Array[];
}

/** A dry run needs no signatures, and a read-only run no authorizations. Neither leaves anything behind. */
export type RunMode = 'real' | 'dry-run' | 'read-only';

interface RunOptions {
  readonly billedCpuUs?: number;
  readonly publishedMs?: number;
  readonly mode?: RunMode;
}

/** Who made a transaction: a user, a contract or user that scheduled it earlier, or the chain itself. */
type Origin = 'input' | 'scheduled' | 'implicit';

/**
 * The release that wrote format 1 limited nobody and kept no averages. So its chains hold blocks that break the limits,
 * and each of their nodes has counted only from its own upgrade. A verdict on a block cannot rest on that, and so on
 * such a chain stake decides only which of the users' transactions a node takes.
 */
function isHeldToStake({ resources, hasFormat1Limits, isValidating }: BlockContext, origin: Origin): boolean {
  return resources.isFromFormat1 || hasFormat1Limits ? origin === 'input' && !isValidating : true;
}

/** One run of one transaction, which happens whole or not at all. */
export class TransactionContext implements TransactionHost {
  readonly id: Checksum256;
  readonly fields: Transaction;
  readonly bytes: Uint8Array;
  readonly contextFreeData: readonly Uint8Array[];
  readonly publishedMs: number;
  readonly mode: RunMode;
  readonly state: State;
  readonly trace: TransactionTrace;
  readonly budget: Budget;
  /** Those that have run to their end, in order. */
  readonly deliveries: Delivery[] = [];
  readonly authOptions: CheckOptions = { findDelayed: (id) => findDelayed(this.state, id) };
  private readonly startingConfig: ChainConfig;
  private quotasToCheck: Set<Name> | undefined;
  private proposed: Announcements | undefined;
  private lastCheck: { readonly check: ContractCheck; readonly deliveriesBefore: number } | undefined;

  constructor(
    readonly block: BlockContext,
    source: TransactionSource,
    { billedCpuUs, publishedMs = block.timeMs, mode = 'real' }: RunOptions,
  ) {
    this.id = source.id;
    this.fields = source.transaction;
    this.bytes = source.transactionBytes;
    this.contextFreeData = source.contextFreeData;
    this.publishedMs = publishedMs;
    this.mode = mode;
    this.state = block.state;
    this.trace = emptyTrace(source.id, block.header.number, block.header.slot);
    this.startingConfig = this.state.config;
    this.budget = new Budget(this.startingConfig, this.fields, block.capacity, billedCpuUs);
  }

  /** Keeps what `work` does if it ends well. A refusal undoes it all, and is told in the trace. */
  attempt(work: () => void): TransactionTrace {
    const { trace, block, state, budget } = this;
    let isKept = false;
    state.journal.checkpoint();
    try {
      work();
      isKept = this.mode === 'real';
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      trace.error = error;
      // An explanation reads the state as the refusal found it.
      trace.explanation ??= this.explain(error);
    } finally {
      if (isKept) state.journal.commit();
      else state.journal.revert();
    }
    if (isKept) for (const delivery of this.deliveries) block.actionTree?.add(delivery);
    if (isKept && this.proposed) keepProposals(block, this.proposed);
    trace.elapsedUs = budget.elapsedUs;
    trace.netUsageBytes = trace.error ? budget.netBytes : budget.netWords * 8;
    if (block.isValidating) block.capacity.fuel -= budget.burnedFuel;
    return trace;
  }

  /** Settles who pays, before any action runs. A scheduled transaction gets no leeway, since it is billed if it fails. */
  begin(origin: Origin): void {
    const { block, state, fields } = this;
    if (this.mode === 'read-only') return;
    const payers = new Payers(
      state,
      isHeldToStake(block, origin) ? block.resources : undefined,
      block.header.slot,
      fields,
    );
    this.budget.chargeTo(payers, origin === 'scheduled' ? 0 : CPU_LEEWAY_US);
  }

  /** For the block's header, if the transaction ends well. The last proposal of each kind counts. */
  propose(proposed: Announcements): void {
    this.proposed = { ...this.proposed, ...proposed };
  }

  /** Keeps a contract's last question about authorization, which may be why it goes on to fail. */
  noteCheck(check: ContractCheck | undefined): void {
    this.lastCheck = check && { check, deliveriesBefore: this.deliveries.length };
  }

  /** A check counts only in the delivery that made it: no permission can have changed since. */
  private explain(error: ChainError): Explanation | undefined {
    if (error instanceof ShortageError) {
      const { block, budget, state } = this;
      const taken = { net: budget.netBytes, cpu: Math.max(budget.elapsedUs, state.config.min_transaction_cpu_usage) };
      return explainShortage(
        { state, chain: block.resources, slot: block.header.slot, actions: this.trace.actions, taken },
        error.shortage,
      );
    }
    const { lastCheck } = this;
    const failed = this.trace.actions.find((delivery) => delivery.error);
    const isItsOwn = failed && lastCheck?.deliveriesBefore === this.deliveries.length;
    const ofCheck = isItsOwn ? explainContractCheck(this.state, failed.receiver, lastCheck.check, error) : undefined;
    return ofCheck ?? (error instanceof AuthError ? error.explanation : undefined);
  }

  schedule(
    action: Action,
    receiver: Name,
    isContextFree: boolean,
    creatorOrdinal = 0,
    ancestorOrdinal = 0,
  ): ActionTrace {
    const delivery: ActionTrace = {
      ordinal: this.trace.actions.length + 1,
      creatorOrdinal,
      ancestorOrdinal,
      receiver,
      action,
      isContextFree,
      console: '',
      ramDeltas: [],
      returnValue: NO_BYTES,
      elapsedUs: 0,
      receipt: undefined,
      error: undefined,
    };
    this.trace.actions.push(delivery);
    return delivery;
  }

  /** Quotas are checked only now, so an action may use RAM that a later one buys. */
  finish(status: ReceiptHeader['status']): void {
    if (this.quotasToCheck) for (const account of [...this.quotasToCheck].sort()) checkRamQuota(this.state, account);
    const config = this.block.hasFormat1Limits ? this.startingConfig : this.state.config;
    const cpu_usage_us = this.mode === 'read-only' ? 0 : this.budget.bill(config.min_transaction_cpu_usage);
    this.trace.receipt = { status, cpu_usage_us, net_usage_words: this.budget.netWords };
  }

  watchQuota(account: Name): void {
    (this.quotasToCheck ??= new Set()).add(account);
  }

  billRam(account: Name, deltaBytes: number): void {
    addRamUsage(this.state, account, deltaBytes);
    if (deltaBytes > 0) this.watchQuota(account);
  }

  /** A transaction that schedules another pays now for the receipt that a later block will hold. */
  billLaterReceipt(): void {
    this.budget.addNet(this.state.config.base_per_transaction_net_usage + TRANSACTION_ID_BYTES);
  }

  /** Runs a check of authorizations, of which a dry run forgives whatever only signatures could fix. */
  authorize(check: () => void): void {
    if (this.mode === 'read-only' || this.block.skipsAuthorization) return;
    try {
      check();
    } catch (error) {
      const isAboutSignatures =
        error instanceof ChainError && ['unsatisfied_authorization', 'tx_irrelevant_sig'].includes(error.name);
      if (this.mode !== 'dry-run' || !isAboutSignatures) throw error;
    }
  }

  /** Before RESTRICT_ACTION_TO_SELF a block could hold anything that a contract sent itself; only producers refused it. */
  checkSentActions(isToSelf: boolean, checkOn: (view: AccountView) => void): void {
    const check = (): void => metered(this.state, this.budget, checkOn);
    if (!isToSelf || this.state.hasFeature('RESTRICT_ACTION_TO_SELF')) return this.authorize(check);
    if (this.block.isValidating) return;
    try {
      this.authorize(check);
    } catch (error) {
      if (!(error instanceof AuthError)) throw error;
      this.trace.explanation = error.explanation;
      refuse('subjective_block_production_exception', error.message);
    }
  }
}
