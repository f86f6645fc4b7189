import { type Checksum256, refuse, type Tapos, taposOf } from '@oribi/protocol';
import { uint32Key } from '../state/keys.ts';
import type { State } from '../state/state.ts';

export function recordBlockPrefix(state: State, id: Checksum256): void {
  const { ref_block_num, ref_block_prefix } = taposOf(id);
  state.records.blockPrefixes.set(uint32Key(ref_block_num), ref_block_prefix);
}

export function checkTapos(state: State, { ref_block_num, ref_block_prefix }: Tapos): void {
  // Until block 65,536 takes its place, the reference to block 0 is all zeros.
  const prefix = state.records.blockPrefixes.get(uint32Key(ref_block_num)) ?? (ref_block_num === 0 ? 0 : undefined);
  if (prefix === ref_block_prefix) return;
  const found = prefix === undefined ? 'this chain has no such block yet' : `here that block has the prefix ${prefix}`;
  refuse(
    'invalid_ref_block_exception',
    `the transaction refers to block ${ref_block_num} with the prefix ${ref_block_prefix}, but ${found}: it was made for another fork or chain`,
  );
}
