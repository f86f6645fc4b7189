import { refuse, type Signature, type SignedBlock, toHex } from '@oribi/protocol';
import { beginHeader, type PendingHeader } from './begin-header.ts';
import { ADDITIONAL_SIGNATURES, checkExtensionTypes, findListExtension } from './extensions.ts';
import { hasWeightedSigning } from './features.ts';
import { finishHeader } from './finish-header.ts';
import type { HeaderState } from './header-state.ts';
import type { HeaderContent } from './make-header.ts';
import { checkSignatures } from './signing.ts';

export interface ValidHeader extends Pick<HeaderContent, 'newSchedule' | 'newFeatures'> {
  readonly pending: PendingHeader;
  readonly headerState: HeaderState;
}

function signaturesOf(previous: HeaderState, block: SignedBlock): Signature[] {
  checkExtensionTypes(block.block_extensions, [ADDITIONAL_SIGNATURES], 'invalid_block_extension');
  const additional = findListExtension(ADDITIONAL_SIGNATURES, block.block_extensions, toHex);
  if (additional.length > 0 && !hasWeightedSigning(previous)) {
    refuse(
      'producer_schedule_exception',
      `block ${previous.number + 1} has several signatures, before WTMSIG_BLOCK_SIGNATURES is active`,
    );
  }
  return [block.producer_signature, ...additional];
}

/** Every check that needs no state but the parent's header state. The two Merkle roots are the chain's to check. */
export function validateHeader(previous: HeaderState, block: SignedBlock): ValidHeader {
  const { header } = block;
  const pending = beginHeader(previous, header.timestamp, header.confirmed);
  const { unsigned, newSchedule, newFeatures } = finishHeader(pending, header);
  const headerState = { ...unsigned, signatures: signaturesOf(previous, block) };
  checkSignatures(headerState);
  return { pending, headerState, newSchedule, newFeatures };
}
