import { existsSync } from 'node:fs';
import { checkAuthorityShape, sortAuthority } from '@oribi/auth';
import {
  asList,
  type Authority,
  authorityFromJson,
  levelFromJson,
  OribiError,
  parseLevel,
  parsePublicKey,
  type PermissionLevel,
  singleKeyAuthority,
  tidyDocument,
} from '@oribi/protocol';
import { isInlineJson, jsonArgument, reading } from './json-argument.ts';

/** A private key counts, so that it is refused as one and never echoed as a bad name or a missing file. */
export const looksLikeKey = (text: string): boolean => /^(EOS|PUB_|PVT_)\w*$|^5\w{40,}$/.test(text);

function checkedAuthority(json: unknown): Authority {
  const authority = sortAuthority(authorityFromJson(tidyDocument(json, ['threshold', 'keys', 'accounts', 'waits'])));
  checkAuthorityShape(authority, 'it');
  return authority;
}

/** A public key, `account@permission`, JSON or a file. It comes back in the chain's order. */
export function authorityArgument(subject: string, text: string): Authority {
  if (isInlineJson(text) || existsSync(text)) return jsonArgument(subject, text, checkedAuthority);
  if (looksLikeKey(text)) return reading(subject, () => singleKeyAuthority(parsePublicKey(text)));
  if (!text.includes('@')) {
    throw new OribiError(
      'invalid_argument',
      `${subject}: "${text}" is not a public key, account@permission or JSON, and no file has that name`,
    );
  }
  const permission = reading(subject, () => parseLevel(text));
  return { threshold: 1, keys: [], accounts: [{ permission, weight: 1 }], waits: [] };
}

const asLevel = (json: unknown): PermissionLevel =>
  typeof json === 'string' ? parseLevel(json) : levelFromJson(tidyDocument(json));
const isLevelsText = (text: string): boolean => !isInlineJson(text) && text.includes('@') && !existsSync(text);

/** cleos's JSON or a file, or `alice@active`. */
export function levelArgument(subject: string, text: string): PermissionLevel {
  return isLevelsText(text) ? reading(subject, () => parseLevel(text)) : jsonArgument(subject, text, asLevel);
}

/** cleos's JSON or a file, or `alice@active,bob@active`. */
export function levelsArgument(subject: string, text: string): PermissionLevel[] {
  if (!isLevelsText(text)) return jsonArgument(subject, text, asList(asLevel));
  return reading(subject, () => text.split(',').map((level) => parseLevel(level.trim())));
}
