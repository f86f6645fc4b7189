import { FaultRules } from '@oribi/p2p';
import { OribiError } from '@oribi/protocol';
import type { Request } from './messages.ts';

export const MAX_FAULT_ORDERS = 256;

/** What one node has been told to do to its links. It is not stored, so a restart forgets it. */
export class OwnFaults {
  readonly rules = new FaultRules();
  readonly descriptions = new Set<string>();
  private orders = 0;

  inject({ from, to, faults, description }: Request<'own_inject'>): void {
    if (this.orders >= MAX_FAULT_ORDERS)
      throw new OribiError(
        'refused',
        `that is fault ${this.orders + 1} since healing, and the limit is ${MAX_FAULT_ORDERS}: heal first`,
      );
    this.orders++;
    for (const peer of from) this.rules.set(peer, 'from', faults);
    for (const peer of to) this.rules.set(peer, 'to', faults);
    this.descriptions.add(description);
  }

  heal(): void {
    this.rules.clear();
    this.descriptions.clear();
    this.orders = 0;
  }
}
