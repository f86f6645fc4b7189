import type { HeaderState } from '@oribi/consensus';
import type { Checksum256 } from '@oribi/protocol';
import type { BlockHistory } from '../history/block-history.ts';
import type { State } from '../state/state.ts';

/** A valid block and the chain as it stands after it. Nothing here changes again. */
export interface AppliedBlock {
  readonly chainId: Checksum256;
  readonly headerState: HeaderState;
  readonly state: State;
  /** Only the bytes are kept, since they take a tenth of the memory of the unpacked block. A snapshot's has none. */
  readonly packed: Uint8Array;
  /** Undefined if nothing happened in it, and for a block that was loaded from a store, which keeps this apart. */
  readonly history?: BlockHistory;
}
