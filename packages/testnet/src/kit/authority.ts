import { sortAuthority } from '@oribi/auth';
import {
  asList,
  asUint,
  type Authority,
  authorityFromJson,
  field,
  isJsonObject,
  parseLevel,
  parsePublicKey,
  type PermissionLevel,
  type PublicKey,
  quoted,
} from '@oribi/protocol';
import { fail } from './errors.ts';
import { withFields } from './input.ts';
import { type Keyring, privateKeyOf } from './keyring.ts';

const isKeyPair = (value: unknown): boolean => isJsonObject(value) && 'privateKey' in value;

function readFactor(given: unknown, keyring: Keyring): PublicKey | PermissionLevel {
  if (isKeyPair(given)) return keyring.hold(privateKeyOf(given)).publicKey;
  const text = typeof given === 'string' ? given : '';
  if (text.includes('@')) return parseLevel(text);
  if (/^(EOS|PUB_|PVT_|5\w{40})/.test(text)) return parsePublicKey(text);
  fail(`${quoted(given)} is not a public key, a key pair, or a permission such as "alice@active"`);
}

function anyOf(threshold: number, factors: readonly (PublicKey | PermissionLevel)[]): Authority {
  return {
    threshold,
    keys: factors.filter((factor) => typeof factor === 'string').map((key) => ({ key, weight: 1 })),
    accounts: factors.filter((factor) => typeof factor !== 'string').map((permission) => ({ permission, weight: 1 })),
    waits: [],
  };
}

/** In the chain's order. The keyring holds each key pair in it from now on. */
export function readAuthority(given: unknown, keyring: Keyring): Authority {
  if (!isJsonObject(given) || isKeyPair(given)) return anyOf(1, [readFactor(given, keyring)]);
  const fields = 'of' in given ? ['of'] : ['keys', 'accounts', 'waits'];
  const json = withFields('an authority', given, ['threshold', ...fields]);
  if (!('of' in json)) return sortAuthority(authorityFromJson(json));
  const asFactors = asList((factor) => readFactor(factor, keyring));
  return sortAuthority(anyOf(field(json, 'threshold', asUint(32)), field(json, 'of', asFactors)));
}
