import { Bytes } from './bytes';
import { eosio_assert_message } from './env';

/** Ends the transaction. */
export function fail(message: string): void {
  const text = Bytes.ofAscii(message);
  eosio_assert_message(false, text.start, text.size);
}

/** The host is called only when the check fails. */
export function check(condition: bool, message: string): void {
  if (!condition) fail(message);
}
