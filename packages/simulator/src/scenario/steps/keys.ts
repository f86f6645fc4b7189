import { sortAuthority } from '@oribi/auth';
import {
  asUint,
  type AuthorityJson,
  authorityToJson,
  formatPublicKey,
  isJsonObject,
  OribiError,
  parseLevel,
  parsePublicKey,
  PrivateKey,
  quoted,
} from '@oribi/protocol';
import { devKey } from '@oribi/testnet';

export const DEV_LABEL = 'dev';
const KEY_PREFIX = 'key:';

const derived = new Map<string, PrivateKey>();

/** A key follows from its label, so it is no secret. */
export function keyLabelled(label: string): PrivateKey {
  if (!derived.has(label)) derived.set(label, label === DEV_LABEL ? devKey() : PrivateKey.fromSeed(`oribi/${label}`));
  return derived.get(label)!;
}

/** Puts the public key wherever the data says `key:LABEL`. */
export function withPublicKeys(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(withPublicKeys);
  if (isJsonObject(data))
    return Object.fromEntries(Object.entries(data).map(([field, value]) => [field, withPublicKeys(value)]));
  if (typeof data !== 'string' || !data.startsWith(KEY_PREFIX)) return data;
  return formatPublicKey(keyLabelled(data.slice(KEY_PREFIX.length)).publicKey);
}

/** One factor, a list of them, or `{ threshold, factors }`, as in a permissions file. The chain's own form stays. */
export function spellOutAuthority(value: unknown): unknown {
  if (typeof value === 'string' || Array.isArray(value)) return authorityOf(1, value);
  return isJsonObject(value) && 'factors' in value
    ? authorityOf(asUint(32)(value.threshold ?? 1), value.factors)
    : value;
}

function authorityOf(threshold: number, factors: unknown): AuthorityJson {
  const weighted = isJsonObject(factors) ? Object.entries(factors) : [factors].flat().map((factor) => [factor, 1]);
  const all = weighted.map(([factor, given]) => {
    const [text, weight] = [String(withPublicKeys(factor)), asUint(16)(given)];
    if (text.includes('@')) return { permission: parseLevel(text), weight };
    if (/^wait \d+$/.test(text)) return { wait_sec: asUint(32)(text.slice('wait '.length)), weight };
    if (/^(EOS|PUB_)/.test(text)) return { key: parsePublicKey(text), weight };
    throw new OribiError(
      'invalid_scenario',
      `${quoted(factor)} is not a factor: one is key:LABEL, a public key, bob@active or "wait 60"`,
    );
  });
  return authorityToJson(
    sortAuthority({
      threshold,
      keys: all.filter((factor) => factor.key !== undefined),
      accounts: all.filter((factor) => factor.permission !== undefined),
      waits: all.filter((factor) => factor.wait_sec !== undefined),
    }),
  );
}
