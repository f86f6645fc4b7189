import { type AppliedBlock, PendingBlock, sealBlock } from '@oribi/chain';
import { signTransaction } from '@oribi/client/transaction';
import {
  beginHeader,
  BLOCKS_PER_TURN,
  confirmationsFor,
  finalizerPoliciesOf,
  scheduledProducer,
  type Watermark,
} from '@oribi/consensus';
import {
  type Action,
  type BlsPrivateKey,
  type Name,
  type PrivateKey,
  refuse,
  refusingAs,
  type Slot,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import type { BootStep } from '../system/boot-steps.ts';
import { certifyAtBoot, setFinalizers } from './finalizers.ts';
import { finalizerKeyOf, signingKeyOf } from './producers.ts';

/** Under Savanna a schedule moves on only between turns, and needs a block in each of three. */
export const SCHEDULE_TURNS = 3;
/** DPoS makes a block irreversible within two rounds. */
export const transitionTurns = (producerCount: number): number => 2 * (producerCount + 1);
/** A proposed schedule is active within four blocks, so by this many none is coming. */
const MAX_ELECTION_BLOCKS = 12;
/** Two certificates in a row bring finality up to the head. */
const CERTIFIED_BLOCKS = 3;

/** Makes a new chain's blocks: as `eosio`, its only producer, and where Savanna needs it, as those who follow. */
export class BootProducer {
  readonly blocks: Uint8Array[] = [];
  pending: PendingBlock;
  private finalizerKeys: readonly BlsPrivateKey[] = [];

  constructor(
    public head: AppliedBlock,
    private readonly key: PrivateKey,
    firstSlot: number,
  ) {
    this.pending = new PendingBlock(head, beginHeader(head.headerState, firstSlot, 0), 'produce', [
      'PREACTIVATE_FEATURE',
    ]);
  }

  push(actions: readonly Action[], failure = 'the chain cannot boot on this genesis'): void {
    const { head, pending, key } = this;
    const lifetimeSec = Math.min(60, pending.state.config.max_transaction_lifetime);
    const expiration = Math.floor(pending.timeMs / 1000) + lifetimeSec;
    const validity = { chainId: head.chainId, referenceId: head.headerState.id, expiration };
    const packed = signTransaction(validity, { actions }, [key]);
    const { error } = pending.apply({ packed, keys: [key.publicKey] });
    if (!error) return;
    // Block 2 has the default limits, and the next has those of the genesis.
    const hasRoomInNext = pending.receipts.length > 0 || pending.header.number === 2;
    if (!error.name.startsWith('block_') || !hasRoomInNext) refuse(error.name, `${failure}: ${error.message}`);
    this.seal();
    this.push(actions, failure);
  }

  take({ title, actions }: BootStep): void {
    const failure = `boot could not ${title}`;
    this.push(refusingAs('abi_exception', failure, actions), failure);
  }

  sealUntilReplaced(): void {
    this.sealUntilLastBlock();
    if (this.head.headerState.activeSchedule.version === 0) this.seal();
  }

  /** Leaves open the last block that `eosio` signs. Bios always proposes the producers, and a system contract may not. */
  sealUntilLastBlock(): void {
    for (let count = 0; this.pending.header.activeSchedule.version === 0; count++) {
      if (count === MAX_ELECTION_BLOCKS) {
        const { error } = this.pending.openingTrace;
        const cause = error
          ? `onblock fails: ${error.message}`
          : `it elected nobody within ${count} blocks of the vote`;
        refuse(
          'producer_schedule_exception',
          `boot could not have the system contract schedule the producers: ${cause}`,
        );
      }
      this.seal();
    }
  }

  /** While `eosio` is the only producer, DPoS hands over within two blocks. From then on boot votes for the producers. */
  switchAlone(producers: readonly Name[]): void {
    this.push([setFinalizers(producers)]);
    this.finalizerKeys = producers.map(finalizerKeyOf);
    while (!finalizerPoliciesOf(this.head.headerState)) this.seal();
  }

  /** The first of these blocks makes the proposed schedule pending, the second makes it final, and the third active. */
  sealAcrossTurns(lastSlot: Slot): void {
    for (let turns = SCHEDULE_TURNS - 1; turns >= 0; turns--) this.seal(lastSlot - turns * BLOCKS_PER_TURN);
    this.seal();
  }

  /** One block in each producer's turn confirms all before it, so few are needed. Then boot votes for them. */
  finishTransition(producers: readonly Name[], lastSlot: Slot): void {
    const { number, savanna } = this.head.headerState;
    if (!savanna)
      refuse('wasm_execution_error', 'boot could not switch to Savanna: switchtosvnn ran, and named no finalizers');
    this.finalizerKeys = producers.map(finalizerKeyOf);
    const signed = new Map<Name, Watermark>();
    while (!finalizerPoliciesOf(this.head.headerState)) {
      const { headerState } = this.head;
      const slot = headerState.header.timestamp + BLOCKS_PER_TURN;
      const { producer_name: producer } = scheduledProducer(headerState, slot);
      this.open(slot, confirmationsFor(headerState, producer, signed.get(producer) ?? { slot: 0, number: number - 1 }));
      this.seal();
      signed.set(producer, { slot, number: this.head.headerState.number });
    }
    this.open(lastSlot - CERTIFIED_BLOCKS + 1);
    for (let count = 0; count < CERTIFIED_BLOCKS; count++) this.seal();
  }

  seal(nextSlot = this.pending.header.slot + 1): void {
    const { producer_name: producer } = this.pending.header.producer;
    const key = producer === SYSTEM_ACCOUNT ? this.key : signingKeyOf(producer);
    const certificate = certifyAtBoot(this.head.headerState, this.finalizerKeys);
    this.head = sealBlock(this.pending, [key], certificate).applied;
    this.blocks.push(this.head.packed);
    this.open(nextSlot);
  }

  private open(slot: Slot, confirmed = 0): void {
    this.pending = new PendingBlock(this.head, beginHeader(this.head.headerState, slot, confirmed), 'produce');
  }
}
