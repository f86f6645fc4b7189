import { formatPublicKey, type PublicKey } from '@oribi/protocol';

const MAX_LISTED = 8;

type Conjunction = 'and' | 'or';

function join(shown: readonly string[], total: number, conjunction: Conjunction): string {
  const parts = total > shown.length ? [...shown, `${total - shown.length} more`] : shown;
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} ${conjunction} ${parts.at(-1)}`;
}

/** `a, b and c`. A long list ends in a count. */
export const listed = (items: readonly string[], conjunction: Conjunction = 'and'): string =>
  join(items.slice(0, MAX_LISTED), items.length, conjunction);

export const listedKeys = (keys: readonly PublicKey[], conjunction: Conjunction = 'and'): string =>
  join(keys.slice(0, MAX_LISTED).map(formatPublicKey), keys.length, conjunction);
