import { type AppliedBlock, dueScheduled, PendingBlock, sealBlock } from '@oribi/chain';
import { beginHeader, canSign, confirmationsFor, obstacleToSigning, scheduledProducer } from '@oribi/consensus';
import {
  type BlsPrivateKey,
  type Checksum256,
  type Name,
  type PrivateKey,
  type SignedBlock,
  type Slot,
  SLOT_MS,
  slotAt,
  slotToMs,
} from '@oribi/protocol';
import { openSpeculativeBlock, type RelayNode } from '@oribi/relay';
import { ProducerControls } from './controls.ts';
import { Finalizer } from './finalizer.ts';
import { VoteWatch } from './vote-watch.ts';

export interface Signer {
  /** The accounts that it produces for. */
  readonly names: readonly Name[];
  readonly keys: readonly PrivateKey[];
  /** It votes with those that a block's finalizer policies list. */
  readonly finalizerKeys?: readonly BlsPrivateKey[];
  /** It signs no block while no other finalizer has voted for this long. With 0, the default, it never pauses. */
  readonly pauseVoteTimeoutMs?: number;
}

/** Makes a node vote, and sign blocks in its slots. Each block fills as transactions arrive, and is sealed at its own time. */
export class Producer {
  readonly controls: ProducerControls;
  private readonly finalizer: Finalizer;
  private readonly voteWatch: VoteWatch;
  private cancelTick: (() => void) | undefined;
  private lastSlot: Slot | undefined;
  private reportedObstacle: string | undefined;
  /** Waiting transactions that outran their CPU limit. They are left to expire, so as not to stall every block. */
  private overrunning = new Set<Checksum256>();

  constructor(
    readonly node: RelayNode,
    readonly signer: Signer,
  ) {
    this.controls = new ProducerControls(node);
    const { finalizerKeys = [], pauseVoteTimeoutMs = 0 } = signer;
    this.finalizer = this.makeFinalizer(finalizerKeys);
    this.voteWatch = new VoteWatch(node, finalizerKeys, pauseVoteTimeoutMs);
    node.pending.openBlock = (head, slot) =>
      this.isOurs(head, slot) ? this.openBlock(head, slot) : openSpeculativeBlock(head, slot);
  }

  start(): void {
    if (this.cancelTick) return;
    this.finalizer.start();
    this.voteWatch.start();
    this.tick();
  }

  stop(): void {
    this.finalizer.stop();
    this.voteWatch.stop();
    this.cancelTick?.();
    this.cancelTick = undefined;
  }

  /** Why it would not sign the block for `slot`, although the schedule gives it that slot. */
  obstacleAt(head: AppliedBlock, slot: Slot): string | undefined {
    const { producer_name: name, authority } = scheduledProducer(head.headerState, slot);
    if (this.controls.isPausedAt(slot)) return 'it is paused, until /v1/producer/resume';
    if (!canSign(authority, this.signer.keys)) return `it lacks the keys that the schedule gives ${name}`;
    if (slot <= head.headerState.header.timestamp) return 'the head block is ahead of its clock';
    const watermark = this.node.ledger.archive.watermark(name);
    return obstacleToSigning(head.headerState, slot, watermark) ?? this.voteWatch.obstacleAt(slotToMs(slot));
  }

  protected makeFinalizer(keys: readonly BlsPrivateKey[]): Finalizer {
    return new Finalizer(this.node, keys);
  }

  private isScheduled(head: AppliedBlock, slot: Slot): boolean {
    return this.signer.names.includes(scheduledProducer(head.headerState, slot).producer_name);
  }

  private isOurs(head: AppliedBlock, slot: Slot): boolean {
    return this.isScheduled(head, slot) && this.obstacleAt(head, slot) === undefined;
  }

  private tick(): void {
    const { clock } = this.node.environment;
    const { network, events } = this.node;
    if (this.node.isStopped) return this.stop();
    const slot = slotAt(clock.nowMs());
    // Until it knows whether a peer is ahead, a block would only make a fork.
    const isCaughtUp = network.hasHeardFromPeers && !network.isSyncing;
    if (isCaughtUp && slot !== this.lastSlot) {
      this.lastSlot = slot;
      this.enterSlot(slot).catch((error: unknown) => events.emit('failed', error as Error));
    }
    const untilNextMs = Math.max(0, slotToMs(slot + 1) - clock.nowMs());
    this.cancelTick = clock.after(isCaughtUp ? untilNextMs : Math.min(untilNextMs, SLOT_MS / 10), () => this.tick());
  }

  private async enterSlot(slot: Slot): Promise<void> {
    const { ledger, pending } = this.node;
    if (this.isScheduled(ledger.head, slot)) await this.takeTurn(slot);
    else if (pending.pool.size > 0 && this.isOurs(ledger.head, slot + 1)) pending.prepare(slot + 1);
  }

  private async takeTurn(slot: Slot): Promise<void> {
    const obstacle = this.obstacleAt(this.node.ledger.head, slot);
    if (obstacle && obstacle !== this.reportedObstacle)
      this.node.environment.log.info({ reason: obstacle }, 'skipping its slots');
    this.reportedObstacle = obstacle;
    if (obstacle) return;
    const block = this.node.pending.prepare(slot);
    // Filling the block may have met a fault that stopped the node.
    if (!this.node.isStopped) await this.produce(block);
  }

  protected openBlock(head: AppliedBlock, slot: Slot): PendingBlock {
    const name = scheduledProducer(head.headerState, slot).producer_name;
    const confirmed = confirmationsFor(head.headerState, name, this.node.ledger.archive.watermark(name));
    const features = [...this.controls.featuresDueAfter(head), ...head.state.globals.preactivatedFeatures];
    const block = new PendingBlock(head, beginHeader(head.headerState, slot, confirmed), 'produce', features);
    this.runDueTransactions(block);
    return block;
  }

  private runDueTransactions(block: PendingBlock): void {
    const due = dueScheduled(block.state, block.timeMs);
    this.overrunning = new Set(due.map(({ id }) => id).filter((id) => this.overrunning.has(id)));
    for (const { id, expiresMs } of due) {
      // An earlier one may have cancelled it.
      if (!block.state.findScheduled(id) || (this.overrunning.has(id) && expiresMs >= block.timeMs)) continue;
      const { receipt, error } = block.applyScheduled(id);
      if (receipt) continue;
      if (error?.name.startsWith('block_')) return;
      this.overrunning.add(id);
    }
  }

  /** The certificate is chosen only now, since the parent's votes come while the block fills. */
  protected seal(pending: PendingBlock): ReturnType<typeof sealBlock> {
    return sealBlock(pending, this.signer.keys, this.node.votes.certificateAfter(pending.parent.headerState));
  }

  /** Persist, then send: the block and the memory of having signed it reach the disk in one write. */
  protected async produce(pending: PendingBlock): Promise<void> {
    const { block, applied } = this.seal(pending);
    this.rememberSigning(applied);
    await this.node.ledger.addOwn(applied);
    this.publish(applied, block);
  }

  protected rememberSigning({ headerState }: AppliedBlock): void {
    const { archive } = this.node.ledger;
    const { producer, timestamp: slot } = headerState.header;
    archive.putWatermark(producer, {
      slot,
      number: Math.max(headerState.number, archive.watermark(producer)?.number ?? 0),
    });
  }

  protected publish(applied: AppliedBlock, block: SignedBlock): void {
    this.node.events.emit('block', applied, block, undefined);
  }
}

/** `Producer`, or a subclass that behaves otherwise. */
export type ProducerClass = new (node: RelayNode, signer: Signer) => Producer;
