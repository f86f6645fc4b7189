import type { State } from '@oribi/chain';
import {
  additionalSignaturesOf,
  certificateToJson,
  featuresActivatedBy,
  finalityExtensionToJson,
  scheduleAnnouncedBy,
  scheduleToJson,
  signedHeaderToJson,
} from '@oribi/consensus';
import {
  blockIdOf,
  blockNumberOf,
  extensionToJson,
  formatSignature,
  type JsonObject,
  packedTransactionToJson,
  type SignedBlock,
  taposOf,
  type TransactionReceipt,
} from '@oribi/protocol';
import { ActionWriter } from './action.ts';
import { includedTransactionToJson } from './transaction.ts';

/** The answer to `get_block`, with its extensions spelled out and its actions decoded by the ABIs of `state`. */
export function blockToJson(block: SignedBlock, state: State): JsonObject {
  const { header } = block;
  const { new_producers = null, producer_signature, ...plain } = signedHeaderToJson(header, block.producer_signature);
  const id = blockIdOf(header);
  const features = featuresActivatedBy(header).map((feature_digest) => ({ feature_digest }));
  const schedule = scheduleAnnouncedBy(header);
  const signatures = additionalSignaturesOf(block).map(formatSignature);
  const actions = new ActionWriter(state);
  return {
    ...plain,
    header_extensions: undefined,
    new_producers,
    new_protocol_features: features.length > 0 ? features : undefined,
    new_producer_schedule: schedule && scheduleToJson(schedule),
    finality_extension: finalityExtensionToJson(header),
    producer_signature,
    transactions: block.transactions.map(({ trx, ...receipt }) => ({
      ...receipt,
      trx: typeof trx === 'string' ? trx : includedTransactionToJson(trx, actions),
    })),
    additional_signatures: signatures.length > 0 ? { signatures } : undefined,
    qc_extension: certificateToJson(block),
    id,
    block_num: blockNumberOf(id),
    ref_block_prefix: taposOf(id).ref_block_prefix,
  };
}

/** `trx` is a variant: its case's index, and then its value. */
export function rawReceiptToJson({ trx, ...receipt }: TransactionReceipt): JsonObject {
  return { ...receipt, trx: typeof trx === 'string' ? [0, trx] : [1, packedTransactionToJson(trx)] };
}

export function rawBlockToJson(block: SignedBlock): JsonObject {
  return {
    ...signedHeaderToJson(block.header, block.producer_signature),
    transactions: block.transactions.map(rawReceiptToJson),
    block_extensions: block.block_extensions.map(extensionToJson),
  };
}
