import type { HeaderState } from '@oribi/consensus';
import type { Checksum256 } from '@oribi/protocol';
import type { BlockHistory } from '../history/block-history.ts';
import type { State } from '../state/state.ts';
import type { TransactionTrace } from '../trace.ts';
import type { TransactionSource } from '../transaction/context.ts';

/** What a block ran, and neither its bytes nor its history hold. */
export interface Unheld {
  readonly opening: TransactionSource;
  /** The trace of `onblock`, if it succeeded with nothing to show. */
  readonly quietOpening: TransactionTrace | undefined;
  /** Each scheduled transaction that has a receipt, packed. */
  readonly scheduled: readonly Uint8Array[];
}

/** A valid block and the chain as it stands after it. Nothing here changes again. */
export interface AppliedBlock {
  readonly chainId: Checksum256;
  readonly headerState: HeaderState;
  readonly state: State;
  /** Only the bytes are kept, since they take a tenth of the memory of the unpacked block. A snapshot's has none. */
  readonly packed: Uint8Array;
  /** Undefined if nothing happened in it, and for a block that was loaded from a store, which keeps this apart. */
  readonly history?: BlockHistory;
  /** Undefined for block 1, and for a block that was loaded from a store. */
  readonly unheld?: Unheld;
}
