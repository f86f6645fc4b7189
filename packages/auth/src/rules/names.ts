import { type Name, SYSTEM_ACCOUNT } from '@oribi/protocol';

export const OWNER = 'owner';
export const ACTIVE = 'active';
/** As a link's requirement: any permission of the account will do. */
export const ANY_PERMISSION = 'eosio.any';
/** As a factor, `hello@eosio.code` is met when the contract on `hello` sends the action. */
export const CODE_PERMISSION = 'eosio.code';
export const MULTISIG_ACCOUNT = 'eosio.msig';
export const RESERVED_PREFIX = 'eosio.';

/** The actions of `eosio` that have rules of their own about who may send them, which no link may loosen. */
export const UNLINKABLE_ACTIONS: ReadonlySet<Name> = new Set([
  'updateauth',
  'deleteauth',
  'linkauth',
  'unlinkauth',
  'canceldelay',
]);

export const hasOwnRule = (contract: Name, action: Name): boolean =>
  contract === SYSTEM_ACCOUNT && UNLINKABLE_ACTIONS.has(action);

/** The empty action stands for all of a contract's. */
export const formatAction = (contract: Name, action: Name): string => `${contract}::${action || '*'}`;
