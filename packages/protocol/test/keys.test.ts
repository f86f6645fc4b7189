import { createECDH, createHash, generateKeyPairSync, sign } from 'node:crypto';
import * as wharf from '@wharfkit/antelope';
import { describe, expect, test } from 'vitest';
import { nativeK1, portableK1 } from '../src/crypto/k1.ts';
import * as p from '../src/index.ts';
import { platform } from '../src/platform/node.ts';
import { refusalOf } from './support.ts';

const hash = (data) => createHash('sha256').update(data).digest();
const seeds = Array.from({ length: 8 }, (_, index) => `seed ${index}`);
const digest = hash('message');

describe.each(['K1', 'R1'])('%s keys', (type) => {
  const pairs = seeds.map((seed) => [
    p.PrivateKey.fromSeed(seed, type),
    new wharf.PrivateKey(wharf.KeyType[type], wharf.Bytes.from(hash(seed))),
  ]);

  test('are written and read as in WharfKit', () => {
    for (const [ours, theirs] of pairs) {
      expect(ours.toModernText()).toBe(String(theirs));
      expect(ours.toText()).toBe(type === 'K1' ? theirs.toWif() : String(theirs));
      expect(p.PrivateKey.parse(ours.toText()).publicKey).toBe(ours.publicKey);
      expect(p.formatModernPublicKey(ours.publicKey)).toBe(String(theirs.toPublic()));
      expect(p.parsePublicKey(String(theirs.toPublic()))).toBe(ours.publicKey);
    }
  });

  test("each side recovers the other's signatures", () => {
    for (const [ours, theirs] of pairs) {
      const signature = wharf.Signature.from(p.formatSignature(ours.sign(digest)));
      expect(String(signature.recoverDigest(digest))).toBe(String(theirs.toPublic()));
      expect(p.recoverKey(p.parseSignature(String(theirs.signDigest(digest))), digest)).toBe(ours.publicKey);
    }
  });
});

test('the development keys are a pair', () => {
  expect(p.formatPublicKey(p.PrivateKey.parse(p.DEV_PRIVATE_KEY).publicKey)).toBe(p.DEV_PUBLIC_KEY);
});

const library = platform.loadSecp256k1();
test.skipIf(!library)('libsecp256k1 and the portable K1 give the same points and signatures', () => {
  const [native, portable] = [nativeK1(library), portableK1()];
  for (const secret of seeds.map(hash)) {
    const signed = portable.sign(digest, secret);
    const point = p.toHex(native.publicPoint(secret));
    expect(p.toHex(native.sign(digest, secret))).toBe(p.toHex(signed));
    expect(p.toHex(portable.publicPoint(secret))).toBe(point);
    for (const curve of [native, portable]) {
      expect(p.toHex(curve.recover(digest, signed[0] - 31, signed.subarray(1)))).toBe(point);
    }
  }
});

const ORDERS = {
  K1: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
  R1: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
};

/** The other signature that fits the same key and digest. */
function mirrored(signature, type) {
  const s = ORDERS[type] - BigInt(`0x${p.toHex(signature.subarray(34))}`);
  const header = ((signature[1] - 31) ^ 1) + 31;
  return Uint8Array.of(
    signature[0],
    header,
    ...signature.subarray(2, 34),
    ...p.fromHex(s.toString(16).padStart(64, '0')),
  );
}

test('a mirrored signature is refused, except by a contract that asks about K1', () => {
  const [k1, r1] = [p.PrivateKey.fromSeed('a'), p.PrivateKey.fromSeed('a', 'R1')];
  expect(refusalOf(() => p.recoverKey(mirrored(k1.sign(digest), 'K1'), digest))).toContain('not canonical');
  expect(p.recoverKey(mirrored(k1.sign(digest), 'K1'), digest, 'any')).toBe(k1.publicKey);
  expect(refusalOf(() => p.recoverKey(mirrored(r1.sign(digest), 'R1'), digest))).toContain('lower of its two s');
});

test('a key may sign only once', () => {
  const signature = p.PrivateKey.fromSeed('a').sign(digest);
  expect(refusalOf(() => p.recoverKeys([signature, signature], digest))).toContain('tx_duplicate_sig');
});

test('a mistyped key is refused, and a private one is never echoed', () => {
  expect(refusalOf(() => p.parsePublicKey(p.DEV_PUBLIC_KEY.replace('6MR', '6MS')))).toContain('checksum is wrong');
  expect(refusalOf(() => p.parsePublicKey(`${p.DEV_PUBLIC_KEY}0`))).toContain('base58');
  expect(refusalOf(() => p.PrivateKey.parse(p.DEV_PUBLIC_KEY))).toContain('it is a public key');
  const secret = p.DEV_PRIVATE_KEY.slice(5, 30);
  expect(refusalOf(() => p.PrivateKey.parse(p.DEV_PRIVATE_KEY.slice(0, -1)))).not.toContain(secret);
  for (const text of [p.DEV_PRIVATE_KEY, p.DEV_PRIVATE_KEY.slice(0, -1), ` ${p.DEV_PRIVATE_KEY}\n`]) {
    expect(refusalOf(() => p.parsePublicKey(text))).not.toContain(secret);
  }
});

describe('WebAuthn', () => {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const ecdh = createECDH('prime256v1');
  ecdh.setPrivateKey(privateKey.export({ format: 'jwk' }).d, 'base64url');
  const point = ecdh.getPublicKey(null, 'compressed');

  /** What a browser would return, signed by OpenSSL, under each of the two likely recovery numbers. */
  function assertion({ flags = 1, site = 'example.com', ...client } = {}) {
    const authenticator = Buffer.concat([hash(site), Buffer.of(flags, 0, 0, 0, 9)]);
    const fields = {
      type: 'webauthn.get',
      challenge: digest.toString('base64url'),
      origin: 'https://example.com:8443',
    };
    const json = Buffer.from(JSON.stringify({ ...fields, ...client }));
    const rs = sign('sha256', Buffer.concat([authenticator, hash(json)]), {
      key: privateKey,
      dsaEncoding: 'ieee-p1363',
    });
    return [31, 32].map((header) =>
      new p.Writer().uint8(2).uint8(header).raw(rs).bytes(authenticator).bytes(json).finish(),
    );
  }

  test.each([
    [0, 0],
    [1, 1],
    [5, 2],
  ])('flags %i recover a key of presence %i', (flags, presence) => {
    const keys = assertion({ flags }).map((signature) => p.recoverKey(signature, digest));
    expect(keys).toContain(p.webAuthnKey(point, presence, p.utf8Bytes('example.com')));
  });

  test('keys and signatures are written as in WharfKit', () => {
    const key = p.webAuthnKey(point, 1, p.utf8Bytes('example.com'));
    const [signature] = assertion();
    const theirs = (bytes) => [wharf.KeyType.WA, wharf.Bytes.from(bytes.subarray(1))];
    expect(p.formatPublicKey(key)).toBe(String(new wharf.PublicKey(...theirs(p.fromHex(key)))));
    expect(p.formatSignature(signature)).toBe(String(new wharf.Signature(...theirs(signature))));
    expect(p.parsePublicKey(p.formatPublicKey(key))).toBe(key);
    expect(p.toHex(p.parseSignature(p.formatSignature(signature)))).toBe(p.toHex(signature));
  });

  test.each([
    [{ type: 'webauthn.create' }, 'its type'],
    [{ challenge: hash('other').toString('base64url') }, 'another digest'],
    [{ origin: 'http://example.com' }, 'https://'],
    [{ site: 'example.org' }, 'another site'],
    [{ challenge: 5 }, 'not JSON with a base64url challenge'],
  ])('%j is refused', (change, reason) => {
    expect(refusalOf(() => p.recoverKey(assertion(change)[0], digest))).toContain(reason);
  });
});
