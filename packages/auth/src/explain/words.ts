import { formatPublicKey, type PublicKey } from '@oribi/protocol';

const MAX_LISTED = 8;

/** `a, b and c`. A long list ends in a count. */
export function listed(items: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  const shown = items.slice(0, MAX_LISTED);
  if (items.length > MAX_LISTED) shown.push(`${items.length - MAX_LISTED} more`);
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export const listedKeys = (keys: readonly PublicKey[]): string => listed(keys.map(formatPublicKey));

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
