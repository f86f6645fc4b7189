import { ERROR_CODES, type ErrorName } from './error-codes.ts';

/** Clients match on these titles. Any other error's title is its name, in words. */
const KNOWN_TITLES: Partial<Record<ErrorName, string>> = {
  exception: 'unspecified',
  eosio_assert_message_exception: 'eosio_assert_message assertion failure',
  eosio_assert_code_exception: 'eosio_assert_code assertion failure',
  tx_duplicate: 'Duplicate transaction',
  expired_tx_exception: 'Expired Transaction',
  missing_auth_exception: 'Missing required authority',
  account_query_exception: 'Account Query Exception',
  wallet_exist_exception: 'Wallet already exists',
  wallet_nonexistent_exception: 'Nonexistent wallet',
  wallet_locked_exception: 'Locked wallet',
  wallet_missing_pub_key_exception: 'Missing public key',
  wallet_invalid_password_exception: 'Invalid wallet password',
  wallet_not_available_exception: 'No available wallet',
  wallet_unlocked_exception: 'Already unlocked',
  key_exist_exception: 'Key already exists',
  key_nonexistent_exception: 'Nonexistent key',
  unsupported_key_type_exception: 'Unsupported key type',
  invalid_lock_timeout_exception: 'Wallet lock timeout is invalid',
};

/** A refusal by the chain's rules, with nodeos's `code` and `name` and a message that names the cause. */
export class ChainError extends Error {
  override readonly name: ErrorName;
  readonly code: number;
  /** The number that a contract gave to `eosio_assert_code`. */
  contractCode?: bigint;

  constructor(name: ErrorName, message: string) {
    super(message);
    this.name = name;
    this.code = ERROR_CODES[name];
  }

  /** The `what` of nodeos's error shape. */
  get title(): string {
    return KNOWN_TITLES[this.name] ?? this.name[0]!.toUpperCase() + this.name.slice(1).replaceAll('_', ' ');
  }
}

export function refuse(name: ErrorName, message: string): never {
  throw new ChainError(name, message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, and reports any refusal in it as a `name` error about `subject`. */
export function refusingAs<T>(name: ErrorName, subject: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ChainError) refuse(name, `${subject}: ${error.message}`);
    throw error;
  }
}

const QUOTED_CHARACTERS = 120;

/** A user's value as it may stand in a message: quoted, escaped and short. */
export function quoted(value: unknown): string {
  const text = JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? String(part) : part));
  if (text === undefined) return 'nothing';
  return text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
}
