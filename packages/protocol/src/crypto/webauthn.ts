import { Reader } from '../binary/reader.ts';
import { concatBytes, equalBytes, sha256, utf8Bytes, utf8Text } from '../bytes.ts';
import { refuse } from '../error.ts';

/** What a WebAuthn signature says about itself, once that is found to be about the digest in question. */
export interface Assertion {
  /** What the authenticator really signed. */
  readonly signedDigest: Uint8Array;
  readonly presence: number;
  readonly rpId: Uint8Array;
}

const SCHEME = 'https://';
const FLAGS_OFFSET = 32;
const MIN_AUTHENTICATOR_BYTES = 37;
const [USER_PRESENT, USER_VERIFIED] = [0x01, 0x04];

const invalid = (reason: string): never => refuse('assert_exception', `the WebAuthn signature is invalid: ${reason}`);

function readClientData(json: Uint8Array): { type: unknown; challenge: Uint8Array; origin: unknown } {
  try {
    const { type, challenge, origin } = JSON.parse(utf8Text(json)) as Record<string, unknown>;
    const binary = atob((challenge as string).replaceAll('-', '+').replaceAll('_', '/'));
    return { type, origin, challenge: Uint8Array.from(binary, (character) => character.charCodeAt(0)) };
  } catch {
    return invalid('its client data is not JSON with a base64url challenge');
  }
}

export function readAssertion(browserPart: Uint8Array, digest: Uint8Array): Assertion {
  const reader = new Reader(browserPart);
  const [authenticatorData, clientJson] = [reader.bytes(), reader.bytes()];
  const { type, challenge, origin } = readClientData(clientJson);
  if (type !== 'webauthn.get') invalid('its type is not webauthn.get');
  if (!equalBytes(challenge, digest)) invalid('its challenge is another digest');
  if (typeof origin !== 'string' || !origin.startsWith(SCHEME)) return invalid(`its origin must start with ${SCHEME}`);
  const rpId = utf8Bytes(origin.slice(SCHEME.length).replace(/:[^:]*$/, ''));
  if (authenticatorData.length < MIN_AUTHENTICATOR_BYTES) invalid('its authenticator data is cut short');
  if (!equalBytes(authenticatorData.subarray(0, FLAGS_OFFSET), sha256(rpId))) invalid('it was made for another site');
  const flags = authenticatorData[FLAGS_OFFSET]!;
  return {
    signedDigest: sha256(concatBytes(authenticatorData, sha256(clientJson))),
    presence: flags & USER_VERIFIED ? 2 : flags & USER_PRESENT,
    rpId,
  };
}
