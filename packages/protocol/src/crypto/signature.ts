import { type Codec, decode } from '../binary/codec.ts';
import { Writer } from '../binary/writer.ts';
import { concatBytes } from '../bytes.ts';
import { quoted, refuse } from '../error.ts';
import { COMPACT_SIGNATURE_BYTES } from './curve.ts';
import {
  checksumWith,
  fromBase58Check,
  KEY_TYPES,
  type KeyType,
  toBase58Check,
  TYPED_PREFIX_LENGTH,
  typeOfText,
} from './key-text.ts';

/** A signature in its binary form: its type, the compact signature, and for WebAuthn what the browser added. */
export type Signature = Uint8Array;

export const signatureTypeOf = (signature: Signature): KeyType => KEY_TYPES[signature[0]!]!;

export const signatureCodec: Codec<Signature> = {
  read(reader) {
    const start = reader.offset;
    const index = reader.varuint32();
    const type = KEY_TYPES[index] ?? refuse('assert_exception', `there is no signature type ${index}`);
    const compact = reader.raw(COMPACT_SIGNATURE_BYTES);
    if (type !== 'WA' && reader.isCanonical) return reader.since(start);
    const writer = new Writer().uint8(index).raw(compact);
    return (type === 'WA' ? writer.bytes(reader.bytes()).bytes(reader.bytes()) : writer).finish();
  },
  write: (writer, signature) => writer.raw(signature),
};

export function parseSignature(value: unknown): Signature {
  const error = 'assert_exception';
  const text = typeof value === 'string' ? value : '';
  const subject = (): string => `${quoted(value)} is not a signature`;
  const type = typeOfText(text, 'SIG') ?? refuse(error, `${subject()}: one starts with SIG_K1_, SIG_R1_ or SIG_WA_`);
  const data = fromBase58Check(text.slice(TYPED_PREFIX_LENGTH), checksumWith(type), error, subject);
  const bytes = concatBytes(Uint8Array.of(KEY_TYPES.indexOf(type)), data);
  const signature = decode(signatureCodec, bytes);
  return signature.length === bytes.length ? signature : refuse(error, `${subject()}: it is too long`);
}

export function formatSignature(signature: Signature): string {
  const type = signatureTypeOf(signature);
  return `SIG_${type}_${toBase58Check(signature.subarray(1), checksumWith(type))}`;
}
