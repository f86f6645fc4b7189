// Changing who signs on a node that runs, be it in virtual time or in a process.
import type { Producer, Signer } from '@oribi/producer';
import { slotAt } from '@oribi/protocol';
import { openSpeculativeBlock, type RelayNode } from '@oribi/relay';

export interface ProducerHost {
  producer: Producer | undefined;
}

/** Makes the node sign nothing more for the slot under way, and neither sign nor confirm at the heights it has. */
export function yieldSlot({ ledger, environment }: RelayNode, { names }: Signer): void {
  for (const name of names) {
    const known = ledger.archive.watermark(name);
    ledger.archive.putWatermark(name, {
      slot: Math.max(known?.slot ?? 0, slotAt(environment.clock.nowMs())),
      number: Math.max(known?.number ?? 0, ledger.head.headerState.number),
    });
  }
}

/**
 * Without `next` the node goes on as a relay. A node that takes over an account lacks the watermark of the node that
 * signed for it, so it assumes that one has signed all that it can see, and the slot under way.
 */
export function replaceProducer(host: ProducerHost, node: RelayNode, next: Producer | undefined): void {
  const last = host.producer;
  last?.stop();
  host.producer = next;
  if (!next) return void (node.pending.openBlock = openSpeculativeBlock);
  if (next.signer.names.join() !== last?.signer.names.join()) yieldSlot(node, next.signer);
  next.start();
}
