import type { Codec } from './binary/codec.ts';
import { list, struct, uint16, uint32 } from './binary/codecs.ts';
import { formatPublicKey, parsePublicKey, type PublicKey, publicKeyCodec } from './crypto/public-key.ts';
import { asList, asObject, asUint, field, optionalField } from './json-fields.ts';
import { compareNames, type Name, parseName } from './name.ts';

export interface PermissionLevel {
  readonly actor: Name;
  readonly permission: Name;
}

export interface KeyWeight<Key = PublicKey> {
  readonly key: Key;
  readonly weight: number;
}

export interface AccountWeight {
  readonly permission: PermissionLevel;
  readonly weight: number;
}

export interface WaitWeight {
  readonly wait_sec: number;
  readonly weight: number;
}

/** Satisfied when the weights of the factors that are met reach the threshold. */
export interface Authority<Key = PublicKey> {
  readonly threshold: number;
  readonly keys: readonly KeyWeight<Key>[];
  readonly accounts: readonly AccountWeight[];
  readonly waits: readonly WaitWeight[];
}

/** An authority with its keys as text. */
export type AuthorityJson = Authority<string>;

export const permissionLevelCodec: Codec<PermissionLevel> = {
  read: (reader) => ({ actor: reader.name(), permission: reader.name() }),
  write: (writer, { actor, permission }) => writer.name(actor).name(permission),
};

export const keyWeightCodec = struct<KeyWeight>({ key: publicKeyCodec, weight: uint16 });

export const authorityCodec = struct<Authority>({
  threshold: uint32,
  keys: list(keyWeightCodec),
  accounts: list(struct<AccountWeight>({ permission: permissionLevelCodec, weight: uint16 })),
  waits: list(struct<WaitWeight>({ wait_sec: uint32, weight: uint16 })),
});

export const formatLevel = ({ actor, permission }: PermissionLevel): string => `${actor}@${permission}`;

export const activeOf = (actor: Name): PermissionLevel => ({ actor, permission: 'active' });

/** Reads `alice@owner`, or `alice` for her active permission. */
export function parseLevel(text: string): PermissionLevel {
  const at = text.indexOf('@');
  if (at < 0) return activeOf(parseName(text));
  return { actor: parseName(text.slice(0, at)), permission: parseName(text.slice(at + 1)) };
}

export function compareLevels(left: PermissionLevel, right: PermissionLevel): number {
  return compareNames(left.actor, right.actor) || compareNames(left.permission, right.permission);
}

export function singleKeyAuthority(key: PublicKey): Authority {
  return { threshold: 1, keys: [{ key, weight: 1 }], accounts: [], waits: [] };
}

export function authorityToJson({ threshold, keys, accounts, waits }: Authority): AuthorityJson {
  return { threshold, keys: keys.map(({ key, weight }) => ({ key: formatPublicKey(key), weight })), accounts, waits };
}

export function levelFromJson(value: unknown): PermissionLevel {
  const json = asObject(value);
  return { actor: field(json, 'actor', parseName), permission: field(json, 'permission', parseName) };
}

/** Keeps the factors in the order given. A list that is left out is empty. */
export function authorityFromJson(value: unknown): Authority {
  const json = asObject(value);
  const factors = <Field extends string, T>(
    list: string,
    name: Field,
    parse: (value: unknown) => T,
  ): (Record<Field, T> & { weight: number })[] => {
    const parseFactor = (item: unknown): Record<Field, T> & { weight: number } => ({
      ...({ [name]: field(asObject(item), name, parse) } as Record<Field, T>),
      weight: field(asObject(item), 'weight', asUint(16)),
    });
    return optionalField(json, list, asList(parseFactor)) ?? [];
  };
  return {
    threshold: field(json, 'threshold', asUint(32)),
    keys: factors('keys', 'key', parsePublicKey),
    accounts: factors('accounts', 'permission', levelFromJson),
    waits: factors('waits', 'wait_sec', asUint(32)),
  };
}
