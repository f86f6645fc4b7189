import { refuse } from '@oribi/protocol';

export const RESERVED_PREFIX = 'eosio.';

export function invalid(message: string): never {
  refuse('action_validate_exception', message);
}
