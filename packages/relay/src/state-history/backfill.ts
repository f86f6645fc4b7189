// Blocks that became irreversible under format 1 have no supplement. Theirs are made when a reader first asks.
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type AppliedBlock,
  applyGenesis,
  changesOf,
  packSupplement,
  type StateChange,
  validateBlock,
} from '@oribi/chain';
import { decode, MIB, signedBlockCodec } from '@oribi/protocol';
import type { Ledger } from '../node/ledger.ts';

/** The node's other work gets a turn this often. */
const TURN_MS = 5;
const MAX_UNWRITTEN_BYTES = 4 * MIB;

/** Format 1 counted no account's CPU and NET, so the state that these blocks really led to has none. */
function withoutBandwidth(change: StateChange): StateChange {
  if (change.kind !== 'usage') return change;
  const [earlier, later] = [change.earlier, change.later].map((usage) => usage && { ...usage, bandwidth: undefined });
  return { ...change, earlier, later };
}

/** Runs the chain again from its genesis, on a state in memory, which is where format 1 kept all of it too. */
export class Backfill {
  private head: AppliedBlock | undefined;

  constructor(private readonly ledger: Ledger) {}

  /** Stores the supplements up to an irreversible block's. It can do nothing once the first blocks are pruned. */
  async reach(number: number): Promise<void> {
    const { archive } = this.ledger;
    let turnEndsMs = performance.now() + TURN_MS;
    while (archive.earliestNumber() === 1 && !archive.hasSupplement(number)) {
      this.step();
      if (performance.now() < turnEndsMs) continue;
      await (archive.queue.unwrittenBytes > MAX_UNWRITTEN_BYTES ? archive.queue.flush() : nextTurn());
      turnEndsMs = performance.now() + TURN_MS;
    }
  }

  private step(): void {
    const { archive, genesis } = this.ledger;
    const parent = this.head ?? applyGenesis(genesis!);
    const number = parent.headerState.number + 1;
    const packed = archive.block(archive.irreversibleId(number)!)!;
    const block = validateBlock(parent, decode(signedBlockCodec, packed), packed, { hasFormat1Limits: true });
    this.head = block;
    // An earlier run of the node may have got this far.
    if (archive.hasSupplement(number)) return;
    archive.addSupplement(number, packSupplement(block, changesOf(block.state).map(withoutBandwidth)));
    if (number === archive.lastIrreversibleNumber() || archive.hasSupplement(number + 1)) this.head = undefined;
  }
}
