import type { Clock } from '../environment/clock.ts';
import type { Random } from '../environment/random.ts';
import type { Faults } from './fault-rules.ts';

/** Longer than the gap between blocks, so that even a quiet link sees its messages overtaken. */
const MAX_HOLD_BACK_MS = 600;

interface Step {
  readonly run: () => void;
  isDue: boolean;
}

/** One direction of one connection: loses, repeats, delays and reorders what passes. */
export class FaultyLane {
  /** The size of what is being delayed. */
  heldBytes = 0;
  private readonly inOrder: Step[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly random: Random,
    private readonly deliver: (message: Uint8Array) => void,
  ) {}

  carry(message: Uint8Array, faults: Faults | undefined): void {
    const { block, delayMs = 0, jitterMs = 0, loss, duplicate, reorder } = faults ?? {};
    if (block || this.happens(loss)) return;
    for (let copies = this.happens(duplicate) ? 2 : 1; copies > 0; copies--) {
      const waitMs = delayMs + (jitterMs && jitterMs * this.random());
      this.heldBytes += message.length;
      const arrive = (): void => {
        this.heldBytes -= message.length;
        this.deliver(message);
      };
      if (this.happens(reorder)) this.clock.after(waitMs + MAX_HOLD_BACK_MS * this.random(), arrive);
      else this.enqueue(waitMs, arrive);
    }
  }

  /** Runs `run` after `waitMs`, and not before what is already on its way in order. */
  enqueue(waitMs: number, run: () => void): void {
    if (waitMs === 0 && this.inOrder.length === 0) return run();
    const step = { run, isDue: waitMs === 0 };
    this.inOrder.push(step);
    if (step.isDue) return;
    this.clock.after(waitMs, () => {
      step.isDue = true;
      while (this.inOrder[0]?.isDue) this.inOrder.shift()!.run();
    });
  }

  private happens(chance: number | undefined): boolean {
    return !!chance && this.random() < chance;
  }
}
