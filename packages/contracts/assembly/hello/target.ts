// For the account `hello.target`. It cannot tell a user's own call from one that a contract makes in the user's name.
import { actionData } from '../runtime/action';
import { printn, require_auth } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { print } from '../runtime/print';

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract == self && action == named('callme')) callme(actionData().name());
}

function callme(user: Name): void {
  require_auth(user);
  print('called by ');
  printn(user);
}
