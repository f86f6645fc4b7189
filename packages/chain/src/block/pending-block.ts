import {
  type ActionTree,
  type Announcements,
  type HeaderContent,
  type HeaderState,
  type PendingHeader,
  protocolAfter,
  withActions,
} from '@oribi/consensus';
import {
  type Checksum256,
  type FeatureName,
  featureNamed,
  type MerkleTree,
  receiptDigest,
  type ReceiptHeader,
  receiptFootprintBytes,
  slotToMs,
  type TransactionReceipt,
} from '@oribi/protocol';
import { copyWith } from '../copy.ts';
import { HistoryRecorder, isSilent } from '../history/block-history.ts';
import { executeActions } from '../host/action-context.ts';
import { chainResourcesAfter, limitsAfter, recordBlockUsage } from '../resources/elastic-limits.ts';
import { runScheduled } from '../scheduled/run-scheduled.ts';
import type { ChainResources } from '../state/resource-records.ts';
import { forgetExpired, keepSeen, type SeenInBlock } from '../state/seen.ts';
import type { State } from '../state/state.ts';
import type { TransactionTrace } from '../trace.ts';
import { type BlockCapacity, capacityOf } from '../transaction/budget.ts';
import { type BlockContext, type RunMode, TransactionContext, type TransactionSource } from '../transaction/context.ts';
import { onBlockTransaction } from '../transaction/implicit.ts';
import { runInput, type SignedInput } from '../transaction/run-input.ts';
import { recordBlockId } from '../transaction/tapos.ts';
import type { AppliedBlock } from './applied-block.ts';
import { activateFeatures } from './features.ts';
import { updateProducersAuthority } from './producers-authority.ts';
import { takeDueProposal } from './schedule.ts';

/**
 * `produce` makes a block, `validate` checks another's, and `speculate` only keeps a pending state, so it has no
 * limit as a whole and keeps nothing for a header.
 */
export type Purpose = 'produce' | 'validate' | 'speculate';

/** A block in the making. It works on its own clone of the parent's state, so dropping it undoes it. */
export class PendingBlock implements BlockContext {
  readonly chainId: Checksum256;
  readonly state: State;
  readonly timeMs: number;
  readonly isValidating: boolean;
  readonly announcements: Announcements;
  readonly actionTree: ActionTree | undefined;
  readonly receipts: TransactionReceipt[] = [];
  /** That of `onblock`, which has no receipt in the block. */
  readonly openingTrace: TransactionTrace;
  readonly resources: ChainResources;
  capacity: BlockCapacity;
  skipsAuthorization = false;
  private readonly billed = { cpu: 0, net: 0 };
  private readonly receiptTree: MerkleTree;
  private readonly seen: SeenInBlock = new Map();
  private readonly history: HistoryRecorder;
  private readonly opening: TransactionSource;
  private readonly scheduled: Uint8Array[] = [];

  constructor(
    readonly parent: AppliedBlock,
    readonly header: PendingHeader,
    readonly purpose: Purpose,
    private readonly newFeatures: readonly FeatureName[] = parent.state.globals.preactivatedFeatures,
    readonly hasFormat1Limits = false,
  ) {
    this.chainId = parent.chainId;
    this.state = parent.state.clone();
    this.timeMs = slotToMs(header.slot);
    this.isValidating = purpose === 'validate';
    const protocol = protocolAfter(header.previous);
    this.receiptTree = protocol.transactionTree();
    this.actionTree = purpose === 'speculate' ? undefined : protocol.actionTree(header, this.newFeatureDigests());
    this.capacity = this.wholeCapacity();
    this.resources = chainResourcesAfter(this.state, parent.headerState.number);
    activateFeatures(this.state, newFeatures, header.number);
    this.announcements = takeDueProposal(this.state, header);
    this.opening = onBlockTransaction(this);
    this.openingTrace = this.runOnBlock();
    this.history = new HistoryRecorder(this.state, this.openingTrace);
    forgetExpired(this.state, this.timeMs);
    updateProducersAuthority(this.state, header.activeSchedule);
  }

  /** The same block, to be filled apart from this one. No transaction runs again. */
  clone(): PendingBlock {
    return copyWith(this, {
      state: this.state.cloneWithChanges(),
      capacity: { ...this.capacity },
      billed: { ...this.billed },
      announcements: { ...this.announcements },
      actionTree: this.actionTree?.clone(),
      receipts: this.receipts.slice(),
      receiptTree: this.receiptTree.clone(),
      seen: new Map(this.seen),
      history: this.history.clone(),
      scheduled: this.scheduled.slice(),
    });
  }

  /** A block that goes on from this one's state with no limit as a whole, and will never be sealed. */
  speculate(): PendingBlock {
    return copyWith(this.clone(), { purpose: 'speculate', actionTree: undefined, capacity: this.wholeCapacity() });
  }

  private wholeCapacity(): BlockCapacity {
    const { state, headerState } = this.parent;
    return capacityOf(this.hasFormat1Limits ? this.state.config : limitsAfter(state, headerState.number));
  }

  /** If the contract on `eosio` refuses it, the block goes on without it. */
  private runOnBlock(): TransactionTrace {
    const billedCpuUs = this.state.config.min_transaction_cpu_usage;
    const context = new TransactionContext(this, this.opening, { billedCpuUs });
    const trace = context.attempt(() => {
      context.begin('implicit');
      executeActions(context, [], this.opening.transaction.actions);
      context.finish('executed');
    });
    this.capacity = this.wholeCapacity();
    if (trace.receipt && this.purpose !== 'speculate') this.take(trace.receipt);
    return trace;
  }

  /** A transaction that only expired takes nothing from the block, whatever its receipt says. */
  private take({ status, cpu_usage_us, net_usage_words }: ReceiptHeader): void {
    if (status === 'expired') return;
    this.billed.cpu += cpu_usage_us;
    this.billed.net += net_usage_words * 8;
    this.capacity.cpuUs -= cpu_usage_us;
    this.capacity.netBytes -= net_usage_words * 8;
  }

  private record(trace: TransactionTrace, trx: TransactionReceipt['trx']): TransactionTrace {
    if (trace.receipt && this.purpose !== 'speculate') {
      const { status, cpu_usage_us, net_usage_words } = trace.receipt;
      const receipt = { status, cpu_usage_us, net_usage_words, trx };
      this.take(receipt);
      this.capacity.footprintBytes -= receiptFootprintBytes(receipt);
      this.receipts.push(receipt);
      this.history.add(trace, receipt, this.receipts.length);
      if (this.purpose === 'produce') this.receiptTree.add(receiptDigest(receipt));
    }
    return trace;
  }

  /** If the trace has an error, the block is as it was. */
  apply(input: SignedInput, billedCpuUs?: number): TransactionTrace {
    return this.record(runInput(this, input, 'real', this.seen, billedCpuUs), input.packed);
  }

  /** Runs a transaction for its trace alone, with a whole block's capacity. */
  try(input: SignedInput, mode: Exclude<RunMode, 'real'>): TransactionTrace {
    return runInput({ ...(this as BlockContext), capacity: this.wholeCapacity() }, input, mode, this.seen);
  }

  applyScheduled(id: Checksum256, billedCpuUs?: number): TransactionTrace {
    const waiting = this.state.findScheduled(id);
    const trace = runScheduled(this, id, billedCpuUs);
    if (trace.receipt && waiting) this.scheduled.push(waiting.packed);
    return this.record(trace, id);
  }

  /** A validator passes the transaction root, which it checked before it ran anything. */
  content(transactionRoot: Checksum256 = this.receiptTree.root()): HeaderContent {
    return {
      transactionRoot,
      ...this.actionTree!.roots(),
      ...this.announcements,
      newFeatures: this.newFeatureDigests(),
    };
  }

  private newFeatureDigests(): Checksum256[] {
    return this.newFeatures.map((name) => featureNamed(name).digest);
  }

  close(signed: HeaderState, packed: Uint8Array): AppliedBlock {
    const headerState = withActions(this.header.previous, signed, this.actionTree!.roots());
    recordBlockUsage(this.state, headerState.number, this.resources, this.billed);
    keepSeen(this.state, headerState.number, this.seen);
    recordBlockId(this.state, headerState.id);
    const { chainId, state, opening, openingTrace, scheduled } = this;
    const quietOpening = openingTrace.receipt && isSilent(openingTrace) ? openingTrace : undefined;
    const unheld = { opening, quietOpening, scheduled };
    return { chainId, headerState, state, packed, history: this.history.finish(), unheld };
  }
}
