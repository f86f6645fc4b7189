import { type Explanation, refusalMessages } from '@oribi/auth';
import { type Shortage, ShortageError } from '@oribi/chain';
import { type ChainError, int64ToJson } from '@oribi/protocol';
import { isGeneralError } from '../params.ts';

/** The `error_code` of any refusal by the chain for which no contract gave a code. */
const SYSTEM_ERROR_CODE = 10_000_000_000_000_000_000n;
const ASSERTION_PREFIX = 'assertion failure with message: ';

/** Under nodeos's names, which wallets read to buy what is missing. */
function figuresOf({ account, resource, needed, available }: Shortage): object {
  if (resource === 'ram') return { account, needs: needed, available };
  return resource === 'net' ? { net_usage: needed, net_limit: available } : { billed: needed, billable: available };
}

/** Clients find a contract's own words in `data.s`. */
function formatOf(error: ChainError, message: string): { format: string; data: object } {
  if (error instanceof ShortageError) return { format: message, data: figuresOf(error.shortage) };
  return error.name === 'eosio_assert_message_exception' && message.startsWith(ASSERTION_PREFIX)
    ? { format: ASSERTION_PREFIX + '${s}', data: { s: message.slice(ASSERTION_PREFIX.length) } }
    : { format: message, data: {} };
}

/** The fields `except` and `error_code` of a trace. */
export function exceptionFields(error: ChainError | undefined, timestamp: string, explanation?: Explanation): string {
  if (!error) return '"except":null,"error_code":null';
  const context = { level: 'error', file: '', line: 0, method: '', hostname: '', thread_name: '', timestamp };
  const { code, name, title } = error;
  const stack = refusalMessages(error, explanation).map((message) => ({ context, ...formatOf(error, message) }));
  const except = { code, name, message: title, stack, explanation };
  const errorCode = isGeneralError(error) ? null : int64ToJson(error.contractCode ?? SYSTEM_ERROR_CODE);
  return `"except":${JSON.stringify(except)},"error_code":${JSON.stringify(errorCode)}`;
}
