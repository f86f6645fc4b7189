// A gateway may pass a transaction on and then lose the answer. Sending the same signed bytes again is safe, since a
// chain runs an id once. But the node then calls it a duplicate, and a user who took that for a failure would pay twice.
import { type Checksum256, ERROR_CODES, isJsonObject, packedTransactionFromJson } from '@oribi/protocol';
import { NodeRefusal } from './refusal.ts';

/** Stands for the answer to a send that the node accepted, when only the refusal of its second copy came back. */
export interface AcceptedEarlier {
  readonly transaction_id: Checksum256;
  readonly accepted_earlier: true;
  readonly processed: { readonly id: Checksum256 };
}

export const wasAcceptedEarlier = (answer: unknown): boolean =>
  isJsonObject(answer) && answer.accepted_earlier === true;

function acceptedEarlier(params: unknown): AcceptedEarlier {
  const { id } = packedTransactionFromJson((isJsonObject(params) && params.transaction) || params);
  return { transaction_id: id, accepted_earlier: true, processed: { id } };
}

/** A failure trace has the error's code, and an entry of `push_transactions` only its text. */
function tellsOfDuplicate(answer: unknown): boolean {
  if (!isJsonObject(answer) || !isJsonObject(answer.processed)) return false;
  const { except, error } = answer.processed;
  if (isJsonObject(except)) return except.code === ERROR_CODES.tx_duplicate;
  return typeof error === 'string' && error.includes('tx_duplicate');
}

/** The result of a request whose earlier copy may have reached the node. */
export function resultOfResend(params: unknown, read: () => unknown): unknown {
  const settle = (answer: unknown, sent: unknown): unknown =>
    tellsOfDuplicate(answer) ? acceptedEarlier(sent) : answer;
  try {
    const result = read();
    if (!Array.isArray(result) || !Array.isArray(params)) return settle(result, params);
    return result.map((answer, index) => settle(answer, params[index]));
  } catch (error) {
    if (error instanceof NodeRefusal && error.code === ERROR_CODES.tx_duplicate) return acceptedEarlier(params);
    throw error;
  }
}
