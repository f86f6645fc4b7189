import {
  asList,
  asObject,
  type Checksum256,
  encode,
  field,
  type JsonObject,
  refuse,
  sha256Hex,
  transactionCodec,
  variant,
} from '@oribi/protocol';
import { readParams } from '../params.ts';

/** No ABI is asked, so an action's data must be hex. `hex_data` takes the place of `data`, and alone counts for nothing. */
function withHexData(value: unknown): JsonObject {
  const action = asObject(value);
  return 'data' in action && 'hex_data' in action ? { ...action, data: action.hex_data } : action;
}

export function getTransactionId(body: string): Checksum256 {
  const transaction = readParams(body, (params) =>
    variant.toTransaction({ ...params, actions: field(params, 'actions', asList(withHexData)) }, variant.toRawAction),
  );
  const bytes = encode(transactionCodec, transaction);
  if (bytes.every((byte) => byte === 0)) refuse('invalid_http_request', 'the transaction is empty');
  return sha256Hex(bytes);
}
