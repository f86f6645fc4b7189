import { isJsonObject, quoted, refuse, tidyDocument } from '@oribi/protocol';

/** What stands beside `transaction` in a request to a node, and says how to send it, not what it is. */
const SENDING_FIELDS = ['return_failure_trace', 'retry_trx', 'retry_trx_num_blocks'];

/**
 * Old cleos, eosjs and the newer routes put a transaction under `transaction`, with its signatures inside or beside it.
 * This gives the flat form. `packed_trx` beside it is the transaction itself, so that form is left as it is.
 */
export function withoutEnvelope(given: unknown): unknown {
  const json = tidyDocument(given);
  if (!isJsonObject(json) || !isJsonObject(json.transaction) || json.packed_trx) return json;
  const { transaction: inner, ...outer } = json;
  const flat: Record<string, unknown> = { ...inner };
  for (const [name, value] of Object.entries(outer)) {
    if (name === 'packed_trx' || SENDING_FIELDS.includes(name) || isEmpty(value)) continue;
    if (!isEmpty(flat[name]) && JSON.stringify(flat[name]) !== JSON.stringify(value))
      refuse(
        'parse_error_exception',
        `${quoted(name)} stands both inside "transaction" and beside it, and the two differ: keep one`,
      );
    flat[name] = value;
  }
  return flat;
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || value === '' || (Array.isArray(value) && value.length === 0);
