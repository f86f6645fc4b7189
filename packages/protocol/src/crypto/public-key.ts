import { type Codec, decode } from '../binary/codec.ts';
import { Writer } from '../binary/writer.ts';
import { concatBytes, fromHex, toHex } from '../bytes.ts';
import { quoted, refuse, refusingAs } from '../error.ts';
import {
  checksumWith,
  fromBase58Check,
  KEY_TYPES,
  type KeyType,
  toBase58Check,
  TYPED_PREFIX_LENGTH,
  typeOfText,
} from './key-text.ts';
import { isR1Point } from './r1.ts';

/** A key's binary form in hex, so that keys compare with `===` and need no base58 until they are shown. */
export type PublicKey = string & { readonly brand: 'PublicKey' };

const POINT_BYTES = 33;

export function publicKeyOfPoint(type: 'K1' | 'R1', point: Uint8Array): PublicKey {
  return ((type === 'K1' ? '00' : '01') + toHex(point)) as PublicKey;
}

/** A WebAuthn key also binds how present its user must be, and the site (`rpId`) that it belongs to. */
export function webAuthnKey(point: Uint8Array, presence: number, rpId: Uint8Array): PublicKey {
  if (rpId.length === 0) refuse('assert_exception', 'a WebAuthn key must name its relying party');
  return toHex(
    new Writer().uint8(KEY_TYPES.indexOf('WA')).raw(point).uint8(presence).bytes(rpId).finish(),
  ) as PublicKey;
}

export const publicKeyCodec: Codec<PublicKey> = {
  read(reader) {
    const index = reader.varuint32();
    const type = KEY_TYPES[index] ?? refuse('assert_exception', `there is no key type ${index}`);
    const point = reader.raw(POINT_BYTES);
    return type === 'WA' ? webAuthnKey(point, reader.uint8(), reader.bytes()) : publicKeyOfPoint(type, point);
  },
  write: (writer, key) => writer.raw(fromHex(key)),
};

export const keyTypeOf = (key: PublicKey): KeyType => KEY_TYPES[Number(key[1])]!;
export const packedKeySize = (key: PublicKey): number => key.length / 2;

/** nodeos's public_key::valid: an R1 key must be a point of its curve, and a K1 key only needs a bit that is set. */
export function isValidKey(key: PublicKey): boolean {
  return keyTypeOf(key) === 'R1' ? isR1Point(fromHex(key).subarray(1)) : !/^0*$/.test(key);
}

/** The chain's order: by type, then by bytes. A WebAuthn key's site compares as text, without its length. */
export function compareKeys(left: PublicKey, right: PublicKey): number {
  const [a, b] = [sortingText(left), sortingText(right)];
  return a < b ? -1 : a > b ? 1 : 0;
}

function sortingText(key: PublicKey): string {
  if (keyTypeOf(key) !== 'WA') return key;
  const siteAt = 2 * (1 + POINT_BYTES + 1);
  return key.slice(0, siteAt) + key.slice(siteAt).replace(/^([89a-f].)*../, '');
}

/** Reads `EOS…`, `PUB_K1_…`, `PUB_R1_…` and `PUB_WA_…`. */
export function parsePublicKey(value: unknown): PublicKey {
  const error = 'public_key_type_exception';
  const text = typeof value === 'string' ? value : '';
  if (/^\W*(PVT_|5[HJK]\w{30})/.test(text)) refuse(error, 'this is a private key, where its public key is wanted');
  const subject = (): string => `${quoted(value)} is not a public key`;
  const type = typeOfText(text, 'PUB');
  if (!type && !text.startsWith('EOS')) refuse(error, `${subject()}: one starts with EOS, PUB_K1_, PUB_R1_ or PUB_WA_`);
  const data = fromBase58Check(text.slice(type ? TYPED_PREFIX_LENGTH : 3), checksumWith(type ?? ''), error, subject);
  const bytes = concatBytes(Uint8Array.of(KEY_TYPES.indexOf(type ?? 'K1')), data);
  const key = refusingAs(error, subject(), () => decode(publicKeyCodec, bytes));
  return packedKeySize(key) === bytes.length ? key : refuse(error, `${subject()}: it is too long`);
}

/** As nodeos 5 writes a key: `EOS…` for K1, else the modern form. */
export function formatPublicKey(key: PublicKey): string {
  if (keyTypeOf(key) !== 'K1') return formatModernPublicKey(key);
  return `EOS${toBase58Check(fromHex(key).subarray(1), checksumWith(''))}`;
}

export function formatModernPublicKey(key: PublicKey): string {
  const type = keyTypeOf(key);
  return `PUB_${type}_${toBase58Check(fromHex(key).subarray(1), checksumWith(type))}`;
}
