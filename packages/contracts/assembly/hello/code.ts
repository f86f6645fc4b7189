// For the account `hello.code`. It acts in another's name, which the chain allows only if `to@active`
// is satisfied by `hello.code@eosio.code`: who signed the transaction does not count for an inline action.
import { actionData, sendInline } from '../runtime/action';
import { printn, require_auth } from '../runtime/env';
import { Level } from '../runtime/level';
import { Name, named } from '../runtime/name';
import { print } from '../runtime/print';
import { Reader } from '../runtime/reader';
import { Writer } from '../runtime/writer';

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract == self && action == named('hi')) hi(actionData());
}

function hi(data: Reader): void {
  const from = data.name();
  const to = data.name();

  require_auth(from);
  printn(from);
  print(' says hi to ');
  printn(to);
  sendInline(named('hello.target'), named('callme'), new Level(to, named('active')), new Writer().name(to));
}
