import { type Checksum256, refuse, type Tapos, taposOf } from '@oribi/protocol';
import { uint32Key } from '../state/keys.ts';
import type { State } from '../state/state.ts';

export function recordBlockId(state: State, id: Checksum256): void {
  state.records.blockIds.set(uint32Key(taposOf(id).ref_block_num), id);
}

export function checkTapos(state: State, { ref_block_num, ref_block_prefix }: Tapos): void {
  const id = state.records.blockIds.get(uint32Key(ref_block_num));
  // Until block 65,536 takes its place, the reference to block 0 is all zeros.
  const prefix = id ? taposOf(id).ref_block_prefix : ref_block_num === 0 ? 0 : undefined;
  if (prefix === ref_block_prefix) return;
  const found = prefix === undefined ? 'this chain has no such block yet' : `here that block has the prefix ${prefix}`;
  refuse(
    'invalid_ref_block_exception',
    `the transaction refers to block ${ref_block_num} with the prefix ${ref_block_prefix}, but ${found}: it was made for another fork or chain`,
  );
}
