import { refuse, type Signature, type SignedBlock, toHex } from '@oribi/protocol';
import { ADDITIONAL_SIGNATURES, checkExtensionTypes, featuresActivatedBy, findListExtension } from './extensions.ts';
import { hasWeightedSigning } from './features.ts';
import type { HeaderContent, HeaderState, PendingHeader } from './header-state.ts';
import { protocolAfter } from './rules.ts';
import { CERTIFICATE, certificateOf } from './savanna/extension.ts';
import { checkSignatures } from './signing.ts';

export interface ValidHeader extends Pick<HeaderContent, 'newFeatures' | 'certificate'> {
  readonly pending: PendingHeader;
  /** It is whole once the block has run, and `withActions` has had it. */
  readonly headerState: HeaderState;
}

function signaturesOf(previous: HeaderState, block: SignedBlock): Signature[] {
  checkExtensionTypes(block.block_extensions, [ADDITIONAL_SIGNATURES, CERTIFICATE], 'invalid_block_extension');
  const additional = findListExtension(ADDITIONAL_SIGNATURES, block.block_extensions, toHex);
  if (additional.length > 0 && !hasWeightedSigning(previous)) {
    refuse(
      'producer_schedule_exception',
      `block ${previous.number + 1} has several signatures, before WTMSIG_BLOCK_SIGNATURES is active`,
    );
  }
  return [block.producer_signature, ...additional];
}

/** Every check that needs no state but the parent's header state. What running the block gives is the chain's to check. */
export function validateHeader(previous: HeaderState, block: SignedBlock): ValidHeader {
  const { header } = block;
  const protocol = protocolAfter(previous);
  const pending = protocol.begin(previous, header.timestamp, header.confirmed);
  const { unsigned, signingDigest } = protocol.finish(pending, header);
  const headerState = { signatures: signaturesOf(previous, block), ...unsigned };
  checkSignatures(headerState, signingDigest);
  // Last, since it costs the most.
  const certificate = certificateOf(block);
  protocol.checkCertificate(previous, header, certificate);
  return { pending, headerState, newFeatures: featuresActivatedBy(header), certificate };
}
