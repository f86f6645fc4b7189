import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import {
  abiCodec,
  abiFromJson,
  AbiSerializer,
  chainIdOf,
  encode,
  formatPublicKey,
  genesisFromJson,
  PrivateKey,
  toHex,
} from '@oribi/protocol';
import { afterAll, describe, expect, test } from 'vitest';
import { privateKeyFrom, readAbiFile, readGenesisFile, yamlFilesAt } from '../src/index.ts';

const folder = mkdtempSync(join(tmpdir(), 'oribi-files-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content: unknown, name = 'file'): string {
  const isRaw = typeof content === 'string' || content instanceof Uint8Array;
  writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  return join(folder, name);
}

describe('a genesis', () => {
  const cleanId = chainIdOf(genesisFromJson({ initial_configuration: { max_authority_depth: 3 } }));

  test.each([
    '// ours\n{ "initial_configuration": { /* low */ "max_authority_depth": 3, } }',
    '{ "_comment": "ours", "initial_configuration": { "//": "low", "max_authority_depth": "3" } }',
    '{ "initial_configuration": { "max_authority_depth": 3, "max_ram_size": 34359738368, "max_inline_depth": 4 } }',
    '{ "Initial_Configuration": { "MAX_AUTHORITY_DEPTH": 3 } }',
  ])('reads like a clean one: %j', (text) => {
    expect(chainIdOf(readGenesisFile(saved(text)))).toBe(cleanId);
  });

  test.each([
    [{ initial_configuration: { max_authority_dept: 3 } }, 'Did you mean "max_authority_depth"?'],
    [{ max_authority_depth: 3 }, 'belongs inside initial_configuration'],
    [{ core_symbol: 'SYS' }, 'Remove it'],
  ])('%j is refused with the way out', (json, wayOut) => {
    expect(() => readGenesisFile(saved(json))).toThrow(wayOut);
  });
});

describe('an ABI', () => {
  const withType = (type) => ({
    structs: [{ name: 'hi', base: '', fields: [{ name: 'to', type }] }],
    actions: [{ name: 'hi', type: 'hi' }],
  });
  const abi = { version: 'eosio::abi/1.1', ...withType('name') };
  const base64 = Buffer.from(encode(abiCodec, abiFromJson(abi))).toString('base64');

  test.each([
    ['get_abi', { account_name: 'hello', abi }],
    ['get_raw_abi', { account_name: 'hello', abi_hash: '00', abi: base64 }],
  ])('is found in a saved answer of %s', (_, answer) => {
    expect(readAbiFile(saved(answer))).toEqual(abiFromJson(abi));
  });

  test('of 2018 gets a version, and the types that were built in', () => {
    const old = readAbiFile(saved({ ____comment: 'generated', ...withType('account_name[]') }));
    expect([old.version, old.types]).toEqual(['eosio::abi/1.0', [{ new_type_name: 'account_name', type: 'name' }]]);
    expect(toHex(new AbiSerializer(old).encode('hi', { to: ['eosio'] }))).toBe('010000000000ea3055');
  });

  test('keeps its own meaning of such a type', () => {
    const types = [{ new_type_name: 'account_name', type: 'string' }];
    expect(readAbiFile(saved({ ...abi, ...withType('account_name'), types })).types).toEqual(types);
  });

  test.each([
    [{ account_name: 'hello' }, 'has no ABI'],
    [{ dependencies: {} }, 'version'],
  ])('%j is not one', (json, reason) => {
    expect(() => readAbiFile(saved(json))).toThrow(reason);
  });
});

describe('a key file', () => {
  const [key, other] = ['one', 'other'].map((seed) => PrivateKey.fromSeed(seed));
  const text = key.toText();

  test.each([
    ['bare', `${text}\n`],
    ['from create key', `Private key: ${text}\nPublic key: ${formatPublicKey(key.publicKey)}\n`],
    ['from PowerShell', Buffer.from(`\ufeff${text}\r\n`, 'utf16le')],
    ['of variables', `KEY="${text}"`],
  ])('%s', (_, content) => {
    expect(privateKeyFrom(saved(content)).publicKey).toBe(key.publicKey);
  });

  test.each([
    ['holds 2 private keys', `${text}\n${other.toText()}`],
    ['holds no private key', formatPublicKey(key.publicKey)],
    ['is damaged', text.slice(0, -1)],
  ])('one that %s is refused, and not shown', (reason, content) => {
    expect(() => privateKeyFrom(saved(content))).toThrow(new RegExp(`^(?!.*${text.slice(10, 30)}).*${reason}`));
  });

  test('a missing one is named', () => {
    expect(() => privateKeyFrom('no-key.txt')).toThrow('cannot read no-key.txt');
  });
});

test('a folder stands for its YAML files', () => {
  mkdirSync(join(folder, 'some'));
  expect(() => yamlFilesAt(join(folder, 'some'))).toThrow('has no .yaml or .yml file');
  for (const name of ['b.YML', 'a.yaml', '._a.yaml', 'notes.md']) saved('', join('some', name));
  expect(yamlFilesAt(join(folder, 'some')).map((path) => basename(path))).toEqual(['a.yaml', 'b.YML']);
});
