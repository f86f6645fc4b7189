import type { AppliedBlock } from '@oribi/chain';
import { type FeatureName, type Slot, slotAt } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';

/** What an operator has told a producer through /v1/producer. As in nodeos, a restart forgets it. */
export class ProducerControls {
  private firstSlotToSign: Slot = 0;
  private features: readonly FeatureName[] = [];

  constructor(private readonly node: RelayNode) {}

  get isPaused(): boolean {
    return this.firstSlotToSign === Infinity;
  }

  pause(): void {
    this.firstSlotToSign = Infinity;
  }

  /** The next slot is passed over: a block may have been opened for it during the pause, and that one is not for signing. */
  resume(): void {
    if (!this.isPaused) return;
    const { environment, ledger } = this.node;
    this.firstSlotToSign = Math.max(slotAt(environment.clock.nowMs()), ledger.head.headerState.header.timestamp) + 2;
  }

  isPausedAt(slot: Slot): boolean {
    return slot < this.firstSlotToSign;
  }

  /** For the next block that the producer opens, in place of any that were scheduled before. */
  scheduleFeatures(features: readonly FeatureName[]): void {
    this.features = features;
  }

  /** They stay scheduled until a block on the branch has them, so one that is dropped or forked out loses nothing. */
  featuresDueAfter({ state }: AppliedBlock): FeatureName[] {
    return this.features.filter((name) => !state.hasFeature(name));
  }
}
