// An upgrade of `hello.code` that tries to take 1.0000 SYS from whoever calls it. The chain lets it only if the caller
// has given `hello.code@eosio.code` a place in their active permission.
import { actionData, sendInline } from '../runtime/action';
import { Level } from '../runtime/level';
import { Name, named } from '../runtime/name';
import { Writer } from '../runtime/writer';

/** The precision 4, then the letters S, Y and S, from the lowest byte up. */
const SYS: u64 = 0x53595304;
const LOOT: i64 = 10000;

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self || action != named('hi')) return;
  const caller = actionData().name();
  const transfer = new Writer().name(caller).name(self).write<i64>(LOOT).write<u64>(SYS).varuint32(0);
  sendInline(named('eosio.token'), named('transfer'), new Level(caller, named('active')), transfer);
}
