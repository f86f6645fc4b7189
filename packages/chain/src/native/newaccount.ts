import { checkAuthorityFactors, checkAuthorityShape } from '@oribi/auth';
import { decodeNative, MAX_ACCOUNT_NAME_LENGTH, refuse } from '@oribi/protocol';
import { openAccount, putRootPermissions } from '../accounts.ts';
import type { RunningAction } from '../host/running-action.ts';

const RESERVED_PREFIX = 'eosio.';

function invalid(message: string): never {
  refuse('action_validate_exception', message);
}

export function newAccount(context: RunningAction): void {
  const { state, timeMs } = context;
  const { creator, name, owner, active } = decodeNative('newaccount', context.action.data);
  context.requireAuth(creator);
  checkAuthorityShape(owner, `${name}@owner`);
  checkAuthorityShape(active, `${name}@active`);

  if (name === '') invalid('an account needs a name');
  if (name.length > MAX_ACCOUNT_NAME_LENGTH) {
    invalid(`the name ${name} has ${name.length} characters, and an account's may have ${MAX_ACCOUNT_NAME_LENGTH}`);
  }
  if (name.startsWith(RESERVED_PREFIX) && !state.account(creator).isPrivileged) {
    invalid(`${creator} is not privileged, so it cannot create a name that starts with "${RESERVED_PREFIX}"`);
  }
  // Deployment scripts match on this sentence.
  if (state.hasAccount(name))
    refuse('account_name_exists_exception', `Cannot create account named ${name}, as that name is already taken`);

  // The account comes first, because its authorities may name it.
  openAccount(state, name, timeMs);
  checkAuthorityFactors(state, owner);
  checkAuthorityFactors(state, active);
  context.billRam(name, putRootPermissions(state, name, owner, active, timeMs));
}
