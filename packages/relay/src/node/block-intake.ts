import { type AppliedBlock, validateBlock } from '@oribi/chain';
import type { Verdict } from '@oribi/p2p';
import {
  type BlockHeader,
  blockIdOf,
  blockNumberOf,
  ChainError,
  type Checksum256,
  equalBytes,
  MAX_BLOCK_FOOTPRINT_BYTES,
  MIB,
  type PackedTransaction,
  peekHeader,
  type PublicKey,
  Reader,
  receiptFootprintBytes,
  refuse,
  sha256Hex,
  type SignedBlock,
  signedBlockCodec,
  slotToMs,
} from '@oribi/protocol';
import type { Environment } from './environment.ts';
import type { NodeEvents } from './events.ts';
import type { Recovered } from '../recovery/key-recovery.ts';
import type { Ledger } from './ledger.ts';
import type { Pool } from './pool.ts';

/** As in nodeos, a block counts as from the future when it is this far ahead of our clock. */
const MAX_CLOCK_LEAD_MS = 7000;
const MAX_EARLY_BLOCKS = 64;
const MAX_EARLY_BYTES = 32 * MIB;
const MAX_EARLY_WAIT_MS = 60_000;
/** Blocks wait for the disk once this much is unwritten. */
const MAX_UNWRITTEN_BYTES = 16 * MIB;

const [ACCEPTED, IGNORED, UNLINKED] = [{ kind: 'accepted' }, { kind: 'ignored' }, { kind: 'unlinked' }] as const;

interface Origin {
  /** The peer that sent it. */
  readonly from?: string;
  /** A block log vouches that it is irreversible. */
  readonly isFinal?: boolean;
  /** It comes from the node's own store. */
  readonly isStored?: boolean;
}

const haveSameSigning = (left: PackedTransaction, right: PackedTransaction): boolean =>
  left.compression === right.compression &&
  equalBytes(left.packedContextFreeData, right.packedContextFreeData) &&
  left.signatures.length === right.signatures.length &&
  left.signatures.every((signature, index) => equalBytes(signature, right.signatures[index]!));

/** Blocks on their way in. Their keys are recovered side by side, and they are checked one by one, in order. */
export class BlockIntake {
  /** Of the block that last came from the future. */
  lastEarlyHeader: BlockHeader | undefined;
  private last: Promise<unknown> = Promise.resolve();
  private readonly underway = new Map<Checksum256, Promise<Verdict>>();
  /** By the digest of all their bytes, so that a broken copy does not take the good one's place. */
  private readonly early = new Map<Checksum256, () => void>();
  private earlyBytes = 0;
  /** The footprint of the blocks that are unpacked and not yet checked. */
  private unpackedBytes = 0;
  private isStopped = false;

  constructor(
    private readonly ledger: Ledger,
    private readonly pool: Pool,
    private readonly environment: Environment,
    private readonly events: NodeEvents,
  ) {}

  /** A block from a peer. */
  async receive(packed: Uint8Array, from: string): Promise<Verdict> {
    try {
      const header = peekHeader(packed);
      const id = blockIdOf(header);
      // An id covers only the header, so a copy that turns out broken says nothing about this one.
      while (this.underway.has(id)) await this.underway.get(id)!.catch(() => undefined);
      if (this.isPassed(id)) return IGNORED;
      const leadMs = slotToMs(header.timestamp) - this.environment.clock.nowMs();
      if (leadMs >= MAX_CLOCK_LEAD_MS) return this.putAside(id, packed, from, leadMs);
      if (!this.ledger.tree.get(header.previous) && !this.underway.has(header.previous)) return UNLINKED;

      const verdict = this.enqueue(packed, { from });
      this.underway.set(id, verdict);
      return await verdict.finally(() => this.underway.delete(id));
    } catch (error) {
      if (error instanceof ChainError) return { kind: 'rejected', reason: error.message };
      throw error;
    }
  }

  /**
   * A block that the node was handed: a boot block, or with `isFinal` one from a block log.
   * It gets every check but the clock's. Call again without waiting to overlap key recovery. A caller that had to
   * unpack it to find its end passes that as `unpacked`.
   */
  async import(packed: Uint8Array, isFinal = false, unpacked?: SignedBlock): Promise<void> {
    if ((await this.enqueue(packed, { isFinal }, unpacked)) !== UNLINKED) return;
    refuse('unlinkable_block_exception', `its parent, ${peekHeader(packed).previous}, is not on this chain`);
  }

  /**
   * A reversible block from the node's own store. Format 1 was written with some blocks unsynced, so a power cut may
   * have taken this one's parent. It is then passed over, and sync brings both again. A block that was valid under
   * that format's limits stays valid here.
   */
  async reload(packed: Uint8Array): Promise<void> {
    if ((await this.enqueue(packed, { isStored: true })) !== UNLINKED) return;
    const id = blockIdOf(peekHeader(packed));
    this.environment.log.warn({ number: blockNumberOf(id), id }, 'passed over a stored block whose parent is missing');
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    for (const cancel of this.early.values()) cancel();
    await this.last;
  }

  private isPassed(id: Checksum256): boolean {
    return (
      this.isStopped ||
      blockNumberOf(id) <= this.ledger.tree.root.headerState.number ||
      this.ledger.tree.get(id) !== undefined
    );
  }

  private putAside(id: Checksum256, packed: Uint8Array, from: string, leadMs: number): Verdict {
    const { clock, log } = this.environment;
    const waitMs = leadMs - MAX_CLOCK_LEAD_MS + 1;
    const digest = sha256Hex(packed);
    if (this.early.has(digest)) return IGNORED;
    this.lastEarlyHeader = peekHeader(packed);
    if (this.early.size === 0) {
      log.warn(
        { number: blockNumberOf(id), producer: this.lastEarlyHeader.producer, leadMs },
        'put aside a block from the future: its clock or ours is wrong',
      );
    }
    // Whatever finds no place here comes again through sync.
    const keptBytes = packed.buffer.byteLength;
    const isFull = this.early.size >= MAX_EARLY_BLOCKS || this.earlyBytes + keptBytes > MAX_EARLY_BYTES;
    if (isFull || waitMs > MAX_EARLY_WAIT_MS) return IGNORED;
    this.earlyBytes += keptBytes;
    const retry = (): void => {
      this.early.delete(digest);
      this.earlyBytes -= keptBytes;
      this.receive(packed, from).catch((error: unknown) => this.events.emit('failed', error as Error));
    };
    this.early.set(digest, clock.after(waitMs, retry));
    return IGNORED;
  }

  private enqueue(bytes: Uint8Array, origin: Origin, unpacked?: SignedBlock): Promise<Verdict> {
    // A copy, so that a block does not keep alive the whole batch that it came in.
    const packed = bytes.length * 2 < bytes.buffer.byteLength ? Buffer.from(bytes) : bytes;
    const turn = this.last;
    const unpackAndCheck = (): Promise<Verdict> => {
      const block = unpacked ?? decodeBlock(packed);
      const footprintBytes = block.transactions.reduce((sum, receipt) => sum + receiptFootprintBytes(receipt), 0);
      this.unpackedBytes += footprintBytes;
      return Promise.all([this.recoverKeysOf(block), turn])
        .finally(() => (this.unpackedBytes -= footprintBytes))
        .then(([keys]) => this.check(block, packed, keys, origin));
    };
    // A small batch may unpack to gigabytes, so once much is in hand a block stays packed until its turn.
    const verdict = this.unpackedBytes > MAX_BLOCK_FOOTPRINT_BYTES ? turn.then(unpackAndCheck) : unpackAndCheck();
    this.last = verdict.then(() => this.waitForDisk()).catch(() => undefined);
    return verdict;
  }

  private waitForDisk(): Promise<void> | undefined {
    const { queue } = this.ledger.archive;
    return queue.unwrittenBytes > MAX_UNWRITTEN_BYTES ? queue.idle() : undefined;
  }

  /** Keys are the one thing that is ever taken from the pool, and only for the very same signatures and digest. */
  private recoverKeysOf({ transactions }: SignedBlock): Promise<Recovered[]> {
    return new Promise((resolve) => {
      const keys = new Array<Recovered>(transactions.length);
      let missing = transactions.length + 1;
      const found = (index: number, result: Recovered): void => {
        keys[index] = result;
        if (--missing === 0) resolve(keys);
      };
      for (const [index, { trx }] of transactions.entries()) {
        const known = typeof trx === 'string' ? undefined : this.pool.get(trx.id);
        if (typeof trx === 'string') found(index, []);
        else if (known && haveSameSigning(known.packed, trx)) found(index, known.keys);
        else
          this.environment.recovery.recover(trx.signatures, trx.signingDigest(this.ledger.chainId), (result) =>
            found(index, result),
          );
      }
      if (--missing === 0) resolve(keys);
    });
  }

  private check(
    block: SignedBlock,
    packed: Uint8Array,
    keys: Recovered[],
    { from, isFinal, isStored }: Origin,
  ): Verdict {
    if (this.isPassed(blockIdOf(block.header))) return IGNORED;
    const parent = this.ledger.tree.get(block.header.previous);
    if (!parent) return UNLINKED;
    const keysOf = (trx: PackedTransaction, index: number): readonly PublicKey[] => {
      const recovered = keys[index]!;
      return recovered instanceof ChainError
        ? refuse(recovered.name, `transaction ${trx.id} is refused: ${recovered.message}`)
        : recovered;
    };
    let applied: AppliedBlock;
    try {
      applied = (isStored ? validateStoredBlock : validateBlock)(parent, block, packed, { keysOf });
    } catch (error) {
      if (error instanceof ChainError) this.events.emit('blockRefused', block, error, from);
      throw error;
    }
    this.ledger.add(applied, isFinal);
    this.events.emit('block', applied, block, from);
    return ACCEPTED;
  }
}

/** Nothing in a block says which release made it, so today's rules come first. */
const validateStoredBlock: typeof validateBlock = (parent, block, packed, options) => {
  try {
    return validateBlock(parent, block, packed, options);
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    return validateBlock(parent, block, packed, { ...options, hasFormat1Limits: true });
  }
};

/** Bytes after the block would be stored and passed on with it, though nobody signed them. */
function decodeBlock(packed: Uint8Array): SignedBlock {
  const reader = new Reader(packed);
  const block = signedBlockCodec.read(reader);
  if (reader.remaining > 0) refuse('block_validate_exception', `${reader.remaining} stray bytes follow the block`);
  return block;
}
