import type { AppliedBlock, PendingBlock } from '@oribi/chain';
import type { Producer, ProducerClass } from '@oribi/producer';
import { type PackedTransaction, recoverKeys, type SignedBlock } from '@oribi/protocol';
import { type ProducerHost, replaceProducer, yieldSlot } from '../producer-host.ts';
import { Liar } from './liar.ts';

export const FORCED = 'forced a transaction into a block';
export const NOT_FORCED = 'cannot force a transaction into a block';

/**
 * Puts one transaction into its next block, whoever signed it. The transaction does run, so every receipt and both
 * roots are right, and only another node's own check of authorizations can tell.
 */
class Forcer extends Liar {
  constructor(
    { node, signer }: Producer,
    private readonly packed: PackedTransaction,
    private readonly onDone: () => void,
  ) {
    super(node, signer);
  }

  protected override async produce(honest: PendingBlock): Promise<void> {
    const { packed, node } = this;
    // Peers shun it for a while after a forgery, and one that nobody sees would prove nothing.
    if (!node.network.peers().some(({ state }) => state === 'connected')) return super.produce(honest);
    const input = { packed, keys: recoverKeys(packed.signatures, packed.signingDigest(node.chainId)) };
    const block = honest.clone();
    const isValid = !block.apply(input).error;
    block.skipsAuthorization = true;
    const { error } = isValid ? { error: undefined } : block.apply(input);
    const { log } = node.environment;
    if (error) {
      log.warn({ id: packed.id, error: error.name, reason: error.message }, NOT_FORCED);
      await super.produce(honest);
    } else if (isValid) await super.produce(block);
    else {
      this.report(this.sendForgery(block));
      yieldSlot(node, this.signer);
    }
    // Not from within its own tick, which would go on to set the timer for the next.
    node.environment.clock.after(0, this.onDone);
  }

  protected override publish(applied: AppliedBlock, block: SignedBlock): void {
    super.publish(applied, block);
    if (block.transactions.some(({ trx }) => typeof trx !== 'string' && trx.id === this.packed.id))
      this.report(applied);
  }

  private report({ headerState: { number, id } }: AppliedBlock): void {
    this.node.environment.log.warn({ id: this.packed.id, number, block: id }, FORCED);
  }
}

/** The host's producer gives way for one block, or until the transaction expires. */
export function forceThrough(host: ProducerHost, packed: PackedTransaction): void {
  const usual = host.producer!;
  const { node, signer } = usual;
  const { clock } = node.environment;
  const giveBack = (): void => {
    cancelExpiry();
    if (host.producer === forcer) replaceProducer(host, node, new (usual.constructor as ProducerClass)(node, signer));
  };
  const forcer = new Forcer(usual, packed, giveBack);
  const cancelExpiry = clock.after(Math.max(0, packed.transaction.expiration * 1000 - clock.nowMs()), giveBack);
  replaceProducer(host, node, forcer);
}
