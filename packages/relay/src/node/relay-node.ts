import { EventEmitter } from 'node:events';
import { applyGenesis, hasSeen, MAX_SIGNATURE_EXTRA_BYTES, type TransactionTrace } from '@oribi/chain';
import { rankOf } from '@oribi/consensus';
import { CONGESTED_BYTES, type GossipHost, Network, type PendingTransaction, type Verdict } from '@oribi/p2p';
import {
  ChainError,
  chainIdOf,
  type Checksum256,
  checkSignatureCount,
  decode,
  encode,
  type Genesis,
  type PackedTransaction,
  packedTransactionCodec,
  refuse,
} from '@oribi/protocol';
import { Archive, type ArchiveOptions } from '../store/archive.ts';
import { StoreError } from '../store/store.ts';
import { Arrival, Arrivals, explain, unexpectedFailure } from './arrivals.ts';
import { BlockIntake } from './block-intake.ts';
import { type CpuAccount, OverBudgetError, spend } from './cpu-budget.ts';
import { OverloadGate } from './overload-gate.ts';
import type { Environment } from './environment.ts';
import type { NodeEvents } from './events.ts';
import { type Recovered, recoverNow } from '../recovery/key-recovery.ts';
import { Ledger, type LedgerSnapshot } from './ledger.ts';
import { Pacer } from './pacer.ts';
import { Pending, type PendingSnapshot } from './pending.ts';
import { weightOf } from './pool.ts';
import { logEvents, watchForDoubleSigning } from './reports.ts';
import { VoteIntake } from './vote-intake.ts';

/** The type, the compact signature, and the two lengths of a WebAuthn signature's own parts. */
const MAX_FIXED_SIGNATURE_BYTES = 72;
const CONGESTED = `over ${CONGESTED_BYTES} bytes of transactions wait for a peer that takes them more slowly than they come`;

export interface NodeOptions extends Environment, ArchiveOptions {
  readonly name: string;
  readonly peerUrls: readonly string[];
}

/** What a node starts from if its store is empty. */
export interface NewChain {
  readonly genesis: Genesis;
  /** From block 2 on. They are checked like any others. */
  readonly bootBlocks?: readonly Uint8Array[];
}

/** With a clone of its store, all that a node is. */
export interface NodeSnapshot {
  readonly ledger: LedgerSnapshot;
  readonly pending: PendingSnapshot;
}

function checkSize({ signatures }: PackedTransaction): void {
  checkSignatureCount(signatures.length);
  for (const { length } of signatures) {
    if (length <= MAX_FIXED_SIGNATURE_BYTES + MAX_SIGNATURE_EXTRA_BYTES) continue;
    refuse(
      'sig_variable_size_limit_exception',
      `a signature has ${length} bytes, and its variable part may have ${MAX_SIGNATURE_EXTRA_BYTES}`,
    );
  }
}

/** A full node: it checks every transaction and block for itself, keeps them, and passes them on. */
export class RelayNode {
  readonly name: string;
  readonly events: NodeEvents = new EventEmitter();
  readonly ledger: Ledger;
  readonly pending: Pending;
  readonly blocks: BlockIntake;
  readonly votes: VoteIntake;
  readonly network: Network;
  private readonly arrivals = new Arrivals();
  private readonly pacer: Pacer;
  private readonly overloadGate: OverloadGate;
  /** The footprint of the transactions that wait at the gate. */
  private heldBackBytes = 0;
  private stopping: Promise<void> | undefined;

  private constructor(
    readonly environment: NodeOptions,
    snapshot: LedgerSnapshot,
    archive: Archive,
  ) {
    const { name, clock, random, transport, log, peerUrls } = environment;
    this.name = name;
    this.pacer = new Pacer(clock);
    this.ledger = new Ledger(snapshot, archive, this.events);
    this.overloadGate = new OverloadGate(
      clock,
      () => this.whyOverloaded,
      (error) => this.arrivals.refuseClients(error),
    );
    this.pending = new Pending(this.ledger, this.arrivals, environment, this.events, () => this.overloadGate.notice());
    this.blocks = new BlockIntake(this.ledger, this.pending.pool, environment, this.events);
    this.votes = new VoteIntake(this.ledger, clock, this.events);
    this.network = new Network({ name, host: this.gossipHost(), clock, random, transport, log, peerUrls });
    watchForDoubleSigning(this.events);
    logEvents(this.events, environment, this.ledger.head.headerState);
    this.events.on('block', (block, _, from) => {
      if (block === this.ledger.publicHead) this.network.announceBlock(block.headerState, block.packed, from);
    });
    this.events.once('failed', () => void this.stop());
    // Not at once, since the read that met it may be in the middle of a transaction.
    archive.onDamage((error) => queueMicrotask(() => this.events.emit('failed', error)));
  }

  /** Goes on with the chain in the store, or begins `chain` if there is none. It meets no peer until `start`. */
  static async open(options: NodeOptions, chain?: NewChain): Promise<RelayNode> {
    const archive = Archive.open(options.store, options);
    const stored = archive.chainId();
    if (!stored && chain) return RelayNode.begin(options, archive, chain);
    if (!stored) throw new StoreError('the data folder holds no chain: check its path');
    if (chain && chainIdOf(chain.genesis) !== stored) {
      throw new StoreError(
        `the data folder holds chain ${stored}, and the genesis gives ${chainIdOf(chain.genesis)}: use that chain's genesis, or another folder`,
      );
    }
    const root = archive.loadRoot();
    const node = new RelayNode(options, Ledger.startingAt(archive.genesis(), root), archive);
    const reversible: Uint8Array[] = [];
    for await (const packed of archive.blocksAbove(root.headerState.number)) reversible.push(packed);
    for (const packed of reversible) await node.blocks.reload(packed);
    return node;
  }

  /** Stores the whole boot in one write, so that no store ever holds half of one. */
  private static async begin(
    options: NodeOptions,
    archive: Archive,
    { genesis, bootBlocks = [] }: NewChain,
  ): Promise<RelayNode> {
    const root = applyGenesis(genesis, archive.openState());
    const node = new RelayNode(options, Ledger.startingAt(genesis, root), archive);
    await archive.queue.inOneBatch(async () => {
      archive.putGenesis(genesis);
      archive.putBlock(root);
      archive.putIrreversible([root]);
      for (const packed of bootBlocks) await node.blocks.import(packed);
    });
    return new RelayNode(options, node.ledger.snapshot(), archive);
  }

  /** A new node that goes on from a snapshot. `options.store` must be as the store was when that was taken. */
  static restore(options: NodeOptions, { ledger, pending }: NodeSnapshot): RelayNode {
    const node = new RelayNode(options, ledger, new Archive(options.store, options));
    node.pending.restore(pending);
    return node;
  }

  /** Take it when `ledger.archive.queue` is idle, and clone the store in the same turn. */
  snapshot(): NodeSnapshot {
    return { ledger: this.ledger.snapshot(), pending: this.pending.snapshot() };
  }

  get chainId(): Checksum256 {
    return this.ledger.chainId;
  }

  get isStopped(): boolean {
    return this.stopping !== undefined;
  }

  /** Why it holds clients' transactions back, if it does. */
  get whyOverloaded(): string | undefined {
    if (this.isStopped) return undefined;
    return this.pending.whyLagging ?? (this.network.isCongested ? CONGESTED : undefined);
  }

  start(): void {
    this.network.start();
  }

  stop(): Promise<void> {
    return (this.stopping ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    this.network.stop();
    this.votes.stop();
    this.pending.stop();
    this.arrivals.refuseAll(stopped());
    await this.blocks.stop();
    // A failed write was reported when it happened.
    await this.ledger.archive.queue.flush().catch(() => undefined);
    await this.environment.store.close();
  }

  /**
   * Takes a client's transaction, and resolves with its trace, whose `error` tells a refusal by the chain's rules.
   * It rejects with a ChainError if the transaction is too large, or the node is full, overloaded or stopped.
   * `client` pays for the CPU time that the chain does not bill.
   */
  async submit(packed: PackedTransaction, client?: CpuAccount): Promise<TransactionTrace> {
    try {
      const opening = this.overloadGate.wait();
      if (opening) {
        const { arrivals, pending } = this;
        pending.pool.checkRoomFor(arrivals.size + 1, arrivals.sizeBytes + this.heldBackBytes + packed.footprintBytes);
        this.heldBackBytes += packed.footprintBytes;
        await opening.finally(() => (this.heldBackBytes -= packed.footprintBytes));
      }
      return await this.admit(packed, encode(packedTransactionCodec, packed), undefined, client);
    } catch (error) {
      if (error instanceof ChainError) this.events.emit('transactionTurnedAway', packed, error);
      throw error;
    }
  }

  /** Runs a transaction for its trace alone. */
  async try(packed: PackedTransaction, mode: 'dry-run' | 'read-only', client?: CpuAccount): Promise<TransactionTrace> {
    checkSize(packed);
    const keys = mode === 'dry-run' ? spend(client, () => recoverNow(packed, this.chainId)) : [];
    if (this.pending.whyLagging) await this.overloadGate.wait();
    const block = await this.pending.currentBlock();
    client?.check();
    return spend(client, () => explain(block, packed, block.try({ packed, keys }, mode), keys));
  }

  private admit(
    packed: PackedTransaction,
    bytes: Uint8Array,
    from: string | undefined,
    account: CpuAccount | undefined,
  ): Promise<TransactionTrace> {
    const { arrivals, pending } = this;
    if (this.isStopped) throw stopped();
    checkSize(packed);
    pending.pool.checkRoomFor(arrivals.size + 1, arrivals.sizeBytes + weightOf({ packed, bytes }));
    account?.chargeForRecovering(packed.signatures);
    return new Promise((resolve) => {
      const arrival = new Arrival(packed, bytes, from, account, (trace) => {
        resolve(trace);
        if (!trace.error) this.network.announceTransaction(packed.id, bytes, from);
        this.events.emit('transaction', packed, trace, from);
      });
      arrivals.add(arrival);
      const onKeys = (keys: Recovered): void => {
        arrival.keys = keys;
        pending.drain();
      };
      try {
        this.environment.recovery.recover(packed.signatures, packed.signingDigest(this.chainId), onKeys);
      } catch (error) {
        onKeys(unexpectedFailure(packed, error, this.environment.log));
      }
    });
  }

  /** Only what no honest node would have accepted counts against a peer, and its CPU. Anything else may have lost a race. */
  private async receiveTransaction(bytes: Uint8Array, from: string): Promise<Verdict> {
    const account = this.environment.budgets?.peers.of(from);
    let packed: PackedTransaction;
    try {
      account?.check();
      packed = spend(account, () => decode(packedTransactionCodec, bytes));
    } catch (error) {
      if (error instanceof ChainError) return { kind: 'rejected', reason: error.message };
      throw error;
    }
    this.pacer.spend(packed.footprintBytes);
    if (this.pending.pool.get(packed.id) || hasSeen(this.ledger.head.state, packed)) return { kind: 'ignored' };
    try {
      const { error } = await this.admit(packed, bytes, from, account);
      if (error instanceof OverBudgetError) return { kind: 'rejected', reason: error.message };
      return { kind: error ? 'ignored' : 'accepted' };
    } catch (error) {
      if (error instanceof ChainError) return { kind: 'ignored' };
      throw error;
    }
  }

  private *pendingTransactions(): Iterable<PendingTransaction> {
    for (const { packed, bytes, from } of this.pending.pool.values()) yield { id: packed.id, packed: bytes, from };
  }

  private gossipHost(): GossipHost {
    const { ledger, blocks } = this;
    return {
      chainId: ledger.chainId,
      head: () => ledger.publicHead.headerState,
      irreversible: () => ledger.irreversible,
      // A peer that stands at our snapshot's block needs only its id, to ask for those after it.
      earliestNumber: () => ledger.archive.earliestNumber() - (ledger.archive.snapshotBlockId() ? 1 : 0),
      rank: () => rankOf(ledger.publicHead.headerState),
      blockIdAt: (number) => ledger.idAt(number),
      hasBlock: (id) => ledger.has(id),
      packedBlock: (number) => ledger.packedAt(number),
      receiveBlock: (packed, from) => this.pending.yieldTo(blocks.receive(packed, from)),
      // A copy, so that a pending transaction does not keep alive the whole batch that it came in.
      receiveTransaction: (bytes, from) => this.pacer.run(() => this.receiveTransaction(Buffer.from(bytes), from)),
      receiveVote: (vote, from, isToBePassedOn) => this.votes.receive(vote, from, isToBePassedOn),
      pendingTransactions: () => this.pendingTransactions(),
    };
  }
}

const stopped = (): ChainError =>
  new ChainError('tx_resource_exhaustion', 'the node is stopping: send the transaction to another');
