import {
  asList,
  asObject,
  type Checksum256,
  encode,
  field,
  type JsonObject,
  sha256Hex,
  transactionCodec,
  transactionFromJson,
} from '@oribi/protocol';
import { readParams } from '../params.ts';

/** No ABI is asked, so an action's data must be hex, and `hex_data` outranks `data`. */
function withHexData(value: unknown): JsonObject {
  const action = asObject(value);
  return { ...action, data: action.hex_data ?? action.data ?? '' };
}

export function getTransactionId(body: string): Checksum256 {
  const transaction = readParams(body, (params) =>
    transactionFromJson({ ...params, actions: field(params, 'actions', asList(withHexData)) }),
  );
  return sha256Hex(encode(transactionCodec, transaction));
}
