import {
  type AccountView,
  AuthError,
  type CheckOptions,
  type ContractCheck,
  explainContractCheck,
  type Explanation,
} from '@oribi/auth';
import type { PendingHeader } from '@oribi/consensus';
import {
  type Action,
  type ChainConfig,
  ChainError,
  type Checksum256,
  type Digest,
  type MerkleTree,
  type Name,
  NO_BYTES,
  type ProducerSchedule,
  type ReceiptHeader,
  refuse,
  type Transaction,
} from '@oribi/protocol';
import type { TransactionHost } from '@oribi/vm';
import { metered } from '../host/metered-view.ts';
import { addRamUsage, checkRamQuota } from '../ram.ts';
import { findDelayed } from '../scheduled/queue.ts';
import type { State } from '../state/state.ts';
import { type ActionTrace, emptyTrace, type TransactionTrace } from '../trace.ts';
import { Budget, type BlockCapacity } from './budget.ts';

const TRANSACTION_ID_BYTES = 32;

/** The block that a transaction runs in. */
export interface BlockContext {
  readonly chainId: Checksum256;
  readonly state: State;
  readonly header: PendingHeader;
  readonly timeMs: number;
  /** True for another's block; false for one that is being made, or only tried. */
  readonly isValidating: boolean;
  /** See `ValidationOptions`. */
  readonly hasFormat1Limits: boolean;
  /** The schedule that this block makes pending. */
  readonly newSchedule: ProducerSchedule | undefined;
  readonly capacity: BlockCapacity;
  /** Undefined in a block that will have no header. */
  readonly actionTree: MerkleTree | undefined;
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
  readonly actionDigests: Digest[] = [];
  readonly authOptions: CheckOptions = { findDelayed: (id) => findDelayed(this.state, id) };
  private readonly startingConfig: ChainConfig;
  private quotasToCheck: Set<Name> | undefined;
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
    if (isKept) for (const digest of this.actionDigests) block.actionTree?.add(digest);
    trace.elapsedUs = budget.elapsedUs;
    trace.netUsageBytes = trace.error ? budget.netBytes : budget.netWords * 8;
    if (block.isValidating) block.capacity.fuel -= budget.burnedFuel;
    return trace;
  }

  /** Keeps a contract's last question about authorization, which may be why it goes on to fail. */
  noteCheck(check: ContractCheck | undefined): void {
    this.lastCheck = check && { check, deliveriesBefore: this.actionDigests.length };
  }

  /** A check counts only in the delivery that made it: no permission can have changed since. */
  private explain(error: ChainError): Explanation | undefined {
    const { lastCheck } = this;
    const failed = this.trace.actions.find((delivery) => delivery.error);
    const isItsOwn = failed && lastCheck?.deliveriesBefore === this.actionDigests.length;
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
    const cpu_usage_us = this.mode === 'read-only' ? 0 : this.budget.billCpu(config.min_transaction_cpu_usage);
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
    if (this.mode === 'read-only') return;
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
