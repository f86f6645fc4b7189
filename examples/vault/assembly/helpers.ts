import * as env from './env';

export function nowSec(): u32 {
  return <u32>(env.current_time() / 1_000_000);
}

export function check(condition: bool, message: string): void {
  if (!condition) env.eosio_assert_message(false, changetype<usize>(String.UTF8.encode(message)), message.length);
}

export function print(text: string): void {
  env.prints_l(changetype<usize>(String.UTF8.encode(text)), text.length);
}

/** A name of up to 12 characters, as the number that the chain knows it by. */
export function name(text: string): u64 {
  let value: u64 = 0;
  for (let at = 0; at < text.length; at++) {
    value |= (<u64>'.12345abcdefghijklmnopqrstuvwxyz'.indexOf(text.charAt(at))) << (59 - 5 * at);
  }
  return value;
}
