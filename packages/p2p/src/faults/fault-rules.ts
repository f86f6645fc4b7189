/** What goes wrong with the messages that travel one way between two nodes. Chances run from 0 to 1. */
export interface Faults {
  /** Nothing gets through. */
  readonly block?: boolean;
  readonly delayMs?: number;
  /** Up to this much more delay, drawn for each message. Order is still kept. */
  readonly jitterMs?: number;
  readonly loss?: number;
  readonly duplicate?: number;
  /** The chance that a message is held back, so that later ones overtake it. */
  readonly reorder?: number;
}

/** `to` is what this node sends to the peer, and `from` what it gets from it. */
export type Direction = 'to' | 'from';

export const EVERY_PEER = '*';

/** One node's faults, by peer name and direction. They may change at any time. */
export class FaultRules {
  private readonly rules = { to: new Map<string, Faults>(), from: new Map<string, Faults>() };

  /** Changes the faults that are named and keeps the others. A peer's own go before those for `EVERY_PEER`. */
  set(peer: string, direction: Direction | 'both', faults: Faults): void {
    checkFaults(faults);
    for (const way of direction === 'both' ? (['to', 'from'] as const) : [direction]) {
      this.rules[way].set(peer, { ...this.rules[way].get(peer), ...faults });
    }
  }

  /** Removes the rules that were set for `peer`, or all rules. */
  clear(peer?: string): void {
    for (const rules of Object.values(this.rules)) {
      if (peer === undefined) rules.clear();
      else rules.delete(peer);
    }
  }

  clone(): FaultRules {
    return new FaultRules().adopt(this);
  }

  /** Takes the other's rules in place of its own. */
  adopt({ rules }: FaultRules): this {
    this.rules.to = new Map(rules.to);
    this.rules.from = new Map(rules.from);
    return this;
  }

  get(peer: string | undefined, direction: Direction): Faults | undefined {
    const general = this.rules[direction].get(EVERY_PEER);
    const own = peer === undefined ? undefined : this.rules[direction].get(peer);
    return general && own ? { ...general, ...own } : (own ?? general);
  }
}

function checkFaults({ delayMs = 0, jitterMs = 0, loss = 0, duplicate = 0, reorder = 0 }: Faults): void {
  for (const [field, value] of Object.entries({ delayMs, jitterMs })) {
    if (!(value >= 0 && value < Infinity)) throw new RangeError(`${field} is ${value}, and must be 0 or more`);
  }
  for (const [field, value] of Object.entries({ loss, duplicate, reorder })) {
    if (!(value >= 0 && value <= 1)) throw new RangeError(`${field} is ${value}, and must be from 0 to 1`);
  }
}
