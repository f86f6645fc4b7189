import { type Checksum256, equalBytes } from '@oribi/protocol';
import { type Context, positionOf } from '../context.ts';
import type { BlockRef, Verdict } from '../host.ts';
import type { Peer } from '../peers/peer.ts';
import { encodeMessage } from '../wire/codec.ts';
import type { PackedBlock } from '../wire/messages.ts';

/** A block this far below its source's head is history, which a peer fetches if it needs it. */
const HISTORY_DEPTH = 4;
/** A peer this far below a block is catching up, and could not link it. */
export const CATCHING_UP_DEPTH = 64;

const IGNORED: Verdict = { kind: 'ignored' };

/** Pushes new blocks to the peers that need them from us, and hands the host each block that comes, once. */
export class BlockGossip {
  /** The copies that the host is checking. An id covers only the header, so a broken copy has the good one's id. */
  private readonly inHost = new Map<Checksum256, Set<Uint8Array>>();

  constructor(
    private readonly context: Context,
    private readonly peers: ReadonlyMap<string, Peer>,
  ) {}

  announce(block: PackedBlock, from: string | undefined): void {
    const source = from === undefined ? undefined : this.peers.get(from);
    if (source && source.position.head.number - block.ref.number >= HISTORY_DEPTH) return;
    let encoded: Uint8Array | undefined;
    for (const peer of this.peers.values()) {
      if (!peer.needsForwardFrom(source) || !couldUse(peer, block.ref)) continue;
      encoded ??= encodeMessage({ type: 'block', position: positionOf(this.context.host), block });
      peer.link.sendEncoded(encoded);
    }
  }

  isOnOurBranch({ number, id }: BlockRef): boolean {
    const { host } = this.context;
    return number <= host.head().number && host.blockIdAt(number) === id;
  }

  /** Whether the host has the block, or is checking it. */
  has(ref: BlockRef): boolean {
    return this.inHost.has(ref.id) || this.isKept(ref);
  }

  private isKept(ref: BlockRef): boolean {
    return this.context.host.hasBlock(ref.id) || this.isOnOurBranch(ref);
  }

  /** Never rejects. */
  async receive({ link, identity, name }: Peer, { ref, packed }: PackedBlock): Promise<Verdict> {
    const copies = this.inHost.get(ref.id) ?? new Set();
    if (!link.isOpen || [...copies].some((copy) => equalBytes(copy, packed))) return IGNORED;
    try {
      if (this.isKept(ref)) return IGNORED;
      this.inHost.set(ref.id, copies.add(packed));
      link.beginReceive(packed.length);
      const verdict = await this.context.host.receiveBlock(packed, identity);
      link.endReceive(packed.length);
      if (verdict.kind === 'rejected') link.close('rejected', `block ${ref.number} from ${name}: ${verdict.reason}`);
      return verdict;
    } catch (error) {
      link.fail(error);
      return IGNORED;
    } finally {
      copies.delete(packed);
      if (copies.size === 0) this.inHost.delete(ref.id);
    }
  }
}

function couldUse({ position: { head, irreversible } }: Peer, { number, id }: BlockRef): boolean {
  return id !== head.id && number > irreversible.number && number <= head.number + CATCHING_UP_DEPTH;
}
