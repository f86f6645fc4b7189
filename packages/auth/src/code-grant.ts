import { type AccountWeight, type Authority, compareLevels, type Name, OribiError } from '@oribi/protocol';
import { sortAuthority } from './rules/authority.ts';

export const MAX_WEIGHT = 0xffff;
const NO_FACTORS: Authority = { threshold: 1, keys: [], accounts: [], waits: [] };

const isCodeOf =
  (contract: Name) =>
  ({ permission }: AccountWeight): boolean =>
    compareLevels(permission, { actor: contract, permission: 'eosio.code' }) === 0;

const othersThan = (contract: Name, { accounts }: Authority): AccountWeight[] =>
  accounts.filter((factor) => !isCodeOf(contract)(factor));

/** The authority in which the contract's code alone meets the threshold. `subject` names the permission. */
export function withCode(subject: string, contract: Name, authority = NO_FACTORS): Authority {
  const { threshold } = authority;
  if ((authority.accounts.find(isCodeOf(contract))?.weight ?? 0) >= threshold) {
    throw new OribiError('already_exists', `${subject} has ${contract}@eosio.code already`);
  }
  if (threshold > MAX_WEIGHT) {
    throw new OribiError(
      'invalid_argument',
      `the code alone cannot meet ${subject}: its threshold is ${threshold}, and a weight ends at ${MAX_WEIGHT}`,
    );
  }
  const grant = { permission: { actor: contract, permission: 'eosio.code' }, weight: threshold };
  return sortAuthority({ ...authority, accounts: [...othersThan(contract, authority), grant] });
}

/** Undefined if nothing is left of the authority. */
export function withoutCode(subject: string, contract: Name, authority?: Authority): Authority | undefined {
  if (!authority) throw new OribiError('not_found', `${subject} does not exist`);
  if (!authority.accounts.some(isCodeOf(contract)))
    throw new OribiError('not_found', `${subject} does not have ${contract}@eosio.code`);
  const accounts = othersThan(contract, authority);
  return accounts.length + authority.keys.length + authority.waits.length > 0 ? { ...authority, accounts } : undefined;
}
