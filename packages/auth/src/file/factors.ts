// A factor as a file writes it: a public key, `bob@active` or `wait 3600`.
import {
  asString,
  asUint,
  type Authority,
  formatLevel,
  formatPublicKey,
  type Name,
  parseName,
  parsePublicKey,
  quoted,
  refuse,
} from '@oribi/protocol';
import { checkAuthorityShape, sortAuthority } from '../rules/authority.ts';
import type { Factor } from '../rules/checker.ts';
import type { Entry } from './entry.ts';

export const parseFullName = (value: unknown): Name =>
  parseName(value) || refuse('name_type_exception', 'a name is missing here');

function parseFactor(value: unknown, weight: number): Factor {
  const text = asString(value);
  if (/^(EOS|PUB_|PVT_|5\w{50}$)/.test(text)) return { key: parsePublicKey(text), weight };
  const seconds = /^wait +(\d+)$/.exec(text)?.[1];
  if (seconds) return { wait_sec: asUint(32)(seconds), weight };
  const [actor, permission, ...rest] = text.split('@');
  if (permission === undefined || rest.length > 0) {
    const forms = 'a public key, a permission such as bob@active, or seconds as in "wait 3600"';
    refuse('parse_error_exception', `${quoted(text)} is not a factor: one is ${forms}`);
  }
  return { permission: { actor: parseFullName(actor), permission: parseFullName(permission) }, weight };
}

export function formatFactor(factor: Factor): string {
  if ('key' in factor) return formatPublicKey(factor.key);
  return 'wait_sec' in factor ? `wait ${factor.wait_sec}` : formatLevel(factor.permission);
}

export const listFactors = ({ keys, accounts, waits }: Authority): Factor[] => [...keys, ...accounts, ...waits];

/** As `2 of bob@active (2), carol@active, wait 60`. Two authorities are equal if these words are. */
export function describeAuthority(authority: Authority): string {
  const factors = listFactors(authority).map(
    (factor) => formatFactor(factor) + (factor.weight === 1 ? '' : ` (${factor.weight})`),
  );
  const isLone = factors.length === 1 && authority.threshold === 1;
  return isLone ? factors.join() : `${authority.threshold} of ${factors.join(', ') || 'nothing'}`;
}

/** `factors` is one factor, a list of them, or a mapping from each to its weight. */
export function readAuthority(permission: Entry, factors: Entry, threshold: number): Authority {
  const all = factors.isMapping
    ? factors.members('factors').map((entry) => entry.key.read((text) => parseFactor(text, entry.read(asUint(16)))))
    : factors.items().map((entry) => entry.read((text) => parseFactor(text, 1)));
  if (all.length === 0) permission.fail('a permission needs at least one factor');
  const authority = sortAuthority({
    threshold,
    keys: all.filter((factor) => 'key' in factor),
    accounts: all.filter((factor) => 'permission' in factor),
    waits: all.filter((factor) => 'wait_sec' in factor),
  });
  permission.read(() => checkAuthorityShape(authority, 'this authority'));
  return authority;
}
