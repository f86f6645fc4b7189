import { positionOf } from '../context.ts';
import type { GossipHost } from '../host.ts';
import { BLOCK_BATCH_BYTES, MAX_BLOCKS_PER_BATCH, MAX_BUFFERED_BYTES_TO_SERVE } from '../limits.ts';
import type { Link } from '../peers/link.ts';
import type { GetBlocks, PackedBlock } from '../wire/messages.ts';
import { highestShared } from './locator.ts';

/** Answers with one batch, which is empty if we share no block. A peer that does not read its answers gets no more. */
export function serveBlocks(host: GossipHost, link: Link, { requestId, locator }: GetBlocks): void {
  if (link.connection.bufferedBytes >= MAX_BUFFERED_BYTES_TO_SERVE) return;
  const shared = highestShared(host, locator);
  const blocks = shared === undefined ? [] : batchAfter(host, shared);
  link.send({ type: 'blocks', requestId, position: positionOf(host), blocks });
}

function batchAfter(host: GossipHost, shared: number): PackedBlock[] {
  const last = Math.min(host.head().number, shared + MAX_BLOCKS_PER_BATCH);
  const blocks: PackedBlock[] = [];
  for (let number = shared + 1, sizeBytes = 0; number <= last; number++) {
    const id = host.blockIdAt(number);
    const packed = host.packedBlock(number);
    if (id === undefined || packed === undefined) break;
    sizeBytes += packed.length;
    if (sizeBytes > BLOCK_BATCH_BYTES && blocks.length > 0) break;
    blocks.push({ ref: { number, id }, packed });
  }
  return blocks;
}
