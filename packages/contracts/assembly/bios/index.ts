// Bios gives the account `eosio` the chain's privileged functions as actions. It keeps no table.
import { actionData } from '../runtime/action';
import { require_auth, set_proposed_producers_ex } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { applyCommon } from './actions';

const AUTHORITY_FORMAT: u64 = 1;

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self) return;
  if (action == named('setprods')) setprods(self, actionData());
  else applyCommon(self, action);
}

function setprods(self: Name, schedule: Reader): void {
  require_auth(self);
  set_proposed_producers_ex(AUTHORITY_FORMAT, schedule.position, schedule.remaining);
}
