import { type Random, seededRandom } from '@oribi/p2p/environment';

/** Random choices that follow from a seed. */
export class Rng {
  private readonly random: Random;

  constructor(seed: string) {
    this.random = seededRandom(seed);
  }

  /** Both ends included. */
  between(min: number, max: number): number {
    return min + Math.floor(this.random() * (max - min + 1));
  }

  chance(percent: number): boolean {
    return this.random() * 100 < percent;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.between(0, choices.length - 1)]!;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.between(0, left.length - 1), 1));
  }
}
