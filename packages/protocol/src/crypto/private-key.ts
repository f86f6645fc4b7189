import { concatBytes, sha256, utf8Bytes } from '../bytes.ts';
import { refuse } from '../error.ts';
import type { Curve } from './curve.ts';
import { k1 } from './k1.ts';
import {
  checksumWith,
  fromBase58Check,
  KEY_TYPES,
  toBase58Check,
  TYPED_PREFIX_LENGTH,
  typeOfText,
} from './key-text.ts';
import { type PublicKey, publicKeyOfPoint } from './public-key.ts';
import { r1 } from './r1.ts';
import type { Signature } from './signature.ts';

/** Every Antelope tutorial's key. It is public knowledge, and fit for testnets only. */
export const DEV_PRIVATE_KEY = '5KQwrPbwdL6PhXujxW37FSSQZ1JiwsST4cqQzDeyXtP79zkvFD3';
export const DEV_PUBLIC_KEY = 'EOS6MRyAjQq8ud7hVNYcfnVPJqcVpscN5So8BhtHuGYqET5GDW5CV';

const SECRET_BYTES = 32;
const WIF_VERSION = 0x80;
const wifChecksum = (data: Uint8Array): Uint8Array => sha256(sha256(data));

function invalid(reason: string): never {
  refuse('private_key_type_exception', `this is not a private key: ${reason}`);
}

/** Its secret shows only through `toText` and `toModernText`, never in a log or an error. */
export class PrivateKey {
  readonly publicKey: PublicKey;
  readonly #secret: Uint8Array;
  readonly #curve: Curve;

  constructor(
    readonly type: 'K1' | 'R1',
    secret: Uint8Array,
  ) {
    this.#secret = Uint8Array.from(secret);
    this.#curve = type === 'K1' ? k1() : r1;
    try {
      this.publicKey = publicKeyOfPoint(type, this.#curve.publicPoint(secret));
    } catch {
      invalid(`its secret must be ${SECRET_BYTES} bytes within the curve's range`);
    }
  }

  static generate(type: 'K1' | 'R1' = 'K1'): PrivateKey {
    return new PrivateKey(type, crypto.getRandomValues(new Uint8Array(SECRET_BYTES)));
  }

  /** The key whose secret is the SHA-256 of `seed`. Anyone who knows the seed has the key. */
  static fromSeed(seed: string, type: 'K1' | 'R1' = 'K1'): PrivateKey {
    return new PrivateKey(type, sha256(utf8Bytes(seed)));
  }

  /** Reads WIF (`5…`), `PVT_K1_…` and `PVT_R1_…`. */
  static parse(text: string): PrivateKey {
    if (/^(EOS|PUB_)/.test(text)) invalid('it is a public key');
    const type = typeOfText(text, 'PVT');
    if (type === 'WA') return invalid('a WebAuthn key never leaves its authenticator');
    const read = (base58: string, checksum: typeof wifChecksum): Uint8Array =>
      fromBase58Check(base58, checksum, 'private_key_type_exception', () => 'this is not a private key');
    if (type) return new PrivateKey(type, read(text.slice(TYPED_PREFIX_LENGTH), checksumWith(type)));
    const data = read(text, wifChecksum);
    if (data[0] !== WIF_VERSION) invalid('one starts with 5, PVT_K1_ or PVT_R1_');
    return new PrivateKey('K1', data.subarray(1, 1 + SECRET_BYTES));
  }

  sign(digest: Uint8Array): Signature {
    return concatBytes(Uint8Array.of(KEY_TYPES.indexOf(this.type)), this.#curve.sign(digest, this.#secret));
  }

  /** As cleos writes a key: WIF for K1, else the modern form. */
  toText(): string {
    if (this.type !== 'K1') return this.toModernText();
    return toBase58Check(concatBytes(Uint8Array.of(WIF_VERSION), this.#secret), wifChecksum);
  }

  toModernText(): string {
    return `PVT_${this.type}_${toBase58Check(this.#secret, checksumWith(this.type))}`;
  }
}
