// The first contract of a new chain. It activates the features that bios needs before bios can be deployed.
import { actionData } from '../runtime/action';
import { Name, named } from '../runtime/name';
import { activate } from './actions';

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract == self && action == named('activate')) activate(self, actionData());
}
