import { genesisBlock, genesisHeaderState } from '@oribi/consensus';
import { chainIdOf, encode, type Genesis, signedBlockCodec } from '@oribi/protocol';
import { genesisState } from '../genesis-state.ts';
import { recordBlockPrefix } from '../transaction/tapos.ts';
import type { AppliedBlock } from './applied-block.ts';

/** Block 1, which nobody signs: it follows from the genesis alone. */
export function applyGenesis(genesis: Genesis): AppliedBlock {
  const state = genesisHeaderState(genesis);
  const world = genesisState(genesis);
  recordBlockPrefix(world, state.id);
  return { chainId: chainIdOf(genesis), state, world, packed: encode(signedBlockCodec, genesisBlock(genesis)) };
}
