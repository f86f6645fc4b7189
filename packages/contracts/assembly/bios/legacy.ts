// Bios for a chain without WTMSIG_BLOCK_SIGNATURES, where each producer has a single key.
import { actionData } from '../runtime/action';
import { require_auth, set_proposed_producers } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { applyCommon } from './actions';

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self) return;
  if (action == named('setprods')) setprods(self, actionData());
  else applyCommon(self, action);
}

function setprods(self: Name, schedule: Reader): void {
  require_auth(self);
  set_proposed_producers(schedule.position, schedule.remaining);
}
