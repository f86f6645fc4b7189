// BLS signatures as finalizers use them: keys in G1, signatures in G2, and any number of either add up to one.
import type { Codec } from '../binary/codec.ts';
import type { Reader } from '../binary/reader.ts';
import { concatBytes, equalBytes, fromHex, sha256, sha256Hex, toHex, utf8Bytes } from '../bytes.ts';
import { refuse } from '../error.ts';
import { G1, g1Generator, type G1Point, G2, type G2Point, type Pair, pairingIsOne, SCALAR_BYTES } from './curve.ts';
import { fromText, type TextForm, toText } from './text.ts';

/** The point in hex, so that keys compare with `===`. */
export type BlsPublicKey = string & { readonly brand: 'BlsPublicKey' };
export type BlsSignature = Uint8Array;

export const BLS_PUBLIC_KEY_BYTES = 96;
const SIGNATURE_BYTES = 192;
const MAX_REMEMBERED_RESULTS = 1024;

/** Two tags, so that a proof of possession can never pass for a vote, nor a vote for a proof. */
const MESSAGE_TAG = 'BLS_SIG_BLS12381G2_XMD:SHA-256_SSWU_RO_NUL_';
const POSSESSION_TAG = 'BLS_POP_BLS12381G2_XMD:SHA-256_SSWU_RO_POP_';

const PUBLIC_KEY: TextForm = {
  prefix: 'PUB_BLS_',
  title: 'public key',
  sizeBytes: BLS_PUBLIC_KEY_BYTES,
  error: 'public_key_type_exception',
};
const PRIVATE_KEY: TextForm = {
  prefix: 'PVT_BLS_',
  title: 'private key',
  sizeBytes: SCALAR_BYTES,
  error: 'private_key_type_exception',
};
const SIGNATURE: TextForm = {
  prefix: 'SIG_BLS_',
  title: 'signature',
  sizeBytes: SIGNATURE_BYTES,
  error: 'assert_exception',
};

export const formatBlsPublicKey = (key: BlsPublicKey): string => toText(PUBLIC_KEY, fromHex(key));
export const parseBlsPublicKey = (text: string): BlsPublicKey => blsPublicKeyOf(fromText(PUBLIC_KEY, text));
export const formatBlsSignature = (signature: BlsSignature): string => toText(SIGNATURE, signature);
export const parseBlsSignature = (text: string): BlsSignature => fromText(SIGNATURE, text);

export function blsPublicKeyOf(bytes: Uint8Array): BlsPublicKey {
  if (!G1.decode(bytes)) refuse('assert_exception', 'a BLS public key is no point of the curve');
  return toHex(bytes) as BlsPublicKey;
}

function readSized(reader: Reader, { title, sizeBytes }: TextForm): Uint8Array {
  const bytes = reader.bytes();
  if (bytes.length === sizeBytes) return bytes;
  refuse('assert_exception', `a BLS ${title} has ${bytes.length} bytes, and needs ${sizeBytes}`);
}

/** These check only the size, so that reading a block never loads the curve. Verifying checks the rest. */
export const blsPublicKeyCodec: Codec<BlsPublicKey> = {
  read: (reader) => toHex(readSized(reader, PUBLIC_KEY)) as BlsPublicKey,
  write: (writer, key) => writer.bytes(fromHex(key)),
};
export const blsSignatureCodec: Codec<BlsSignature> = {
  read: (reader) => Uint8Array.from(readSized(reader, SIGNATURE)),
  write: (writer, signature) => writer.bytes(signature),
};

/** The most lately used results of one pure function, each under a text that holds all of its inputs. */
class Remembered<Result> {
  private readonly results = new Map<string, Result>();

  get(inputs: string, compute: () => Result): Result {
    const result = this.results.has(inputs) ? this.results.get(inputs)! : compute();
    this.results.delete(inputs);
    if (this.results.size >= MAX_REMEMBERED_RESULTS) this.results.delete(this.results.keys().next().value!);
    this.results.set(inputs, result);
    return result;
  }

  find(inputs: string): Result | undefined {
    return this.results.get(inputs);
  }
}

const keyPoints = /* @__PURE__ */ new Remembered<G1Point | undefined>();
const messagePoints = /* @__PURE__ */ new Remembered<G2Point>();
/** A block's certificate is mostly the very sum that the node has just checked as votes. */
const verdicts = /* @__PURE__ */ new Remembered<boolean>();

/** The signatures that this process has made. */
const signaturePoints = /* @__PURE__ */ new Remembered<G2Point>();

const signingInputs = (key: BlsPublicKey, message: Uint8Array, tag: string): string => key + tag + toHex(message);

const pointOfMessage = (message: Uint8Array, tag: string): G2Point =>
  messagePoints.get(tag + toHex(message), () => G2.hash(message, utf8Bytes(tag)));

export class BlsPrivateKey {
  #publicKey: BlsPublicKey | undefined;
  readonly #secret: Uint8Array;

  private constructor(secret: Uint8Array) {
    this.#secret = secret;
  }

  static parse(text: string): BlsPrivateKey {
    return new BlsPrivateKey(fromText(PRIVATE_KEY, text));
  }

  static generate(): BlsPrivateKey {
    return BlsPrivateKey.fromBits(crypto.getRandomValues(new Uint8Array(SCALAR_BYTES)));
  }

  /** For test chains: whoever knows the seed has the key. */
  static fromSeed(seed: string): BlsPrivateKey {
    return BlsPrivateKey.fromBits(Uint8Array.from(sha256(utf8Bytes(seed))));
  }

  /** Any number of 254 bits is below the order of the group. */
  private static fromBits(bits: Uint8Array): BlsPrivateKey {
    bits[SCALAR_BYTES - 1]! &= 0x3f;
    return new BlsPrivateKey(bits);
  }

  /** Worked out on first use, so that holding a key does not load the curve. */
  get publicKey(): BlsPublicKey {
    return (this.#publicKey ??= toHex(G1.encode(G1.multiply(g1Generator(), this.#secret))) as BlsPublicKey);
  }

  sign(message: Uint8Array): BlsSignature {
    return this.signUnder(MESSAGE_TAG, message);
  }

  /**
   * Keys add up, so whoever could register the difference between a key of their own and the others' keys could sign
   * for all of them. Nobody can prove that they hold such a key.
   */
  proofOfPossession(): BlsSignature {
    return this.signUnder(POSSESSION_TAG, fromHex(this.publicKey));
  }

  toText(): string {
    return toText(PRIVATE_KEY, this.#secret);
  }

  private signUnder(tag: string, message: Uint8Array): BlsSignature {
    const compute = (): G2Point => G2.multiply(pointOfMessage(message, tag), this.#secret);
    return G2.encode(signaturePoints.get(signingInputs(this.publicKey, message, tag), compute));
  }
}

/** Undefined if one of them is no point of the curve. */
export function aggregateBlsSignatures(signatures: readonly BlsSignature[]): BlsSignature | undefined {
  let sum = G2.zero();
  for (const signature of signatures) {
    const point = G2.decode(signature);
    if (!point) return undefined;
    sum = G2.add(sum, point);
  }
  return G2.encode(sum);
}

export interface SignedMessage {
  readonly keys: readonly BlsPublicKey[];
  readonly message: Uint8Array;
}

function pairOf({ keys, message }: SignedMessage, tag: string): Pair | undefined {
  let sum = G1.zero();
  for (const key of keys) {
    const point = keyPoints.get(key, () => G1.decode(fromHex(key)));
    if (!point) return undefined;
    sum = G1.add(sum, point);
  }
  return G1.isInSubgroup(sum) ? [sum, pointOfMessage(message, tag)] : undefined;
}

/**
 * A key has one signature of a message. So where this process has made them all, as when it runs a whole cluster in
 * virtual time, their sum is the one that a pairing would pass.
 */
function isOwnSum(signed: readonly SignedMessage[], signature: BlsSignature, tag: string): boolean {
  const points = signed.flatMap(({ keys, message }) =>
    keys.map((key) => signaturePoints.find(signingInputs(key, message, tag))),
  );
  if (!points.every((point) => point !== undefined)) return false;
  return equalBytes(signature, G2.encode(points.reduce((sum, point) => G2.add(sum, point), G2.zero())));
}

function verify(signed: readonly SignedMessage[], signature: BlsSignature, tag: string): boolean {
  const parts = signed.map(({ keys, message }) => `${keys.toSorted().join('')} ${toHex(message)}`);
  return verdicts.get(sha256Hex(concatBytes(signature, utf8Bytes(`${tag} ${parts.join()}`))), () => {
    if (isOwnSum(signed, signature, tag)) return true;
    const point = G2.decode(signature);
    const pairs = signed.map((part) => pairOf(part, tag));
    if (!point || !G2.isInSubgroup(point) || !pairs.every((pair) => pair !== undefined)) return false;
    return pairingIsOne([[G1.negate(g1Generator()), point], ...pairs]);
  });
}

/** Whether `signature` is the sum of each listed key's signature of its message. */
export const verifyBls = (signed: readonly SignedMessage[], signature: BlsSignature): boolean =>
  verify(signed, signature, MESSAGE_TAG);

export const verifyProofOfPossession = (key: BlsPublicKey, proof: BlsSignature): boolean =>
  verify([{ keys: [key], message: fromHex(key) }], proof, POSSESSION_TAG);
