import type { HeaderState } from '@oribi/consensus';
import { type Checksum256, formatSlot, type Name } from '@oribi/protocol';
import { Violation } from './violation.ts';

/** No honest producer lets out two blocks for one slot. */
export class SigningCheck {
  /** The liars that some node has seen sign twice. */
  readonly doubleSigners = new Set<Name>();
  private readonly signed = new Map<string, Checksum256>();

  record({ id, header: { producer, timestamp } }: HeaderState, isHonest: boolean): void {
    const turn = `${producer} ${timestamp}`;
    const earlier = this.signed.get(turn) ?? id;
    this.signed.set(turn, earlier);
    if (earlier === id) return;
    if (isHonest)
      throw new Violation('signing', `${producer} signed ${earlier} and ${id} for ${formatSlot(timestamp)}`);
    this.doubleSigners.add(producer);
  }
}
