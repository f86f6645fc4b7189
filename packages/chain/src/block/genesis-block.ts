import { genesisBlock, genesisHeaderState } from '@oribi/consensus';
import { chainIdOf, encode, type Genesis, signedBlockCodec } from '@oribi/protocol';
import { genesisState } from '../genesis-state.ts';
import type { State } from '../state/state.ts';
import { recordBlockId } from '../transaction/tapos.ts';
import type { AppliedBlock } from './applied-block.ts';

/** Block 1, which nobody signs: it follows from the genesis alone. */
export function applyGenesis(genesis: Genesis, emptyState?: State): AppliedBlock {
  const headerState = genesisHeaderState(genesis);
  const state = genesisState(genesis, emptyState);
  recordBlockId(state, headerState.id);
  return { chainId: chainIdOf(genesis), headerState, state, packed: encode(signedBlockCodec, genesisBlock(genesis)) };
}
