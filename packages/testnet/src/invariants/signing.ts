import { type HeaderState, takesVotes } from '@oribi/consensus';
import { type Checksum256, formatSlot, type Name } from '@oribi/protocol';
import { Violation } from './violation.ts';

/** No honest producer lets out two blocks for one slot, or under DPoS two at one height. */
export class SigningCheck {
  /** The liars that some node has seen sign twice. */
  readonly doubleSigners = new Set<Name>();
  private readonly signed = new Map<string, Checksum256>();

  record(state: HeaderState, isHonest: boolean): void {
    const { id, number } = state;
    const { producer, timestamp } = state.header;
    const ofSlot = this.firstSigned(`${producer} slot ${timestamp}`, id);
    const ofHeight = takesVotes(state) ? id : this.firstSigned(`${producer} height ${number}`, id);
    if (!isHonest) {
      if (ofSlot !== id) this.doubleSigners.add(producer);
      return;
    }
    if (ofSlot !== id)
      throw new Violation('signing', `${producer} signed ${ofSlot} and ${id} for ${formatSlot(timestamp)}`);
    if (ofHeight !== id) throw new Violation('signing', `${producer} signed ${ofHeight} and ${id} at height ${number}`);
  }

  private firstSigned(place: string, id: Checksum256): Checksum256 {
    if (!this.signed.has(place)) this.signed.set(place, id);
    return this.signed.get(place)!;
  }
}
