import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEV_PUBLIC_KEY as KEY } from '@oribi/protocol';
import { expect, it, onTestFinished } from 'vitest';
import { formatPermissionsFile, loadPermissionsFile, parsePermissionsFile } from '../src/permissions-file.ts';

const HEAD = `accounts:\n  alice:\n    permissions:\n      owner: &key ${KEY}\n      active: *key\n`;

it.each([
  [
    '      trade:\n        treshold: 2\n',
    'a.yaml:7:9: accounts.alice.permissions.trade.treshold: there is no such field',
  ],
  ['      trade: [bob@active, bob]\n', 'a.yaml:6:27: accounts.alice.permissions.trade.1: "bob" is not a factor'],
  [
    '      trade:\n        threshold: 2\n',
    'a.yaml:6:7: accounts.alice.permissions.trade: a permission needs at least one',
  ],
  ['      trade: “bob@active”\n', '(“ is a curly quote'],
  ['      trade:\u00a0bob@active\n', 'has a no-break space'],
  ['```\n', 'belongs to Markdown'],
  ['      active: bob@active\n', 'a.yaml:6:7: this is not valid YAML: Map keys must be unique'],
  ['\ttrade: bob@active\n', 'a.yaml:6:1: this is not valid YAML'],
  ['      trade: *nothing\n', 'this is not valid YAML: Unresolved alias'],
  ['---\naccounts:\n', 'a.yaml:6:1: a second YAML document'],
])('points at the fault in %j', (tail, message) => {
  expect(() => parsePermissionsFile(HEAD + tail, 'a.yaml')).toThrow(message);
});

it('keeps names that look like numbers or truth values', () => {
  const names = ['1.1', '12345', '1e1', 'true', 'null'];
  const permissions = { owner: KEY, active: KEY, ...Object.fromEntries(names.map((name) => [name, KEY])) };
  const written = formatPermissionsFile({ accounts: { alice: { permissions } } });
  for (const text of [written, written.replaceAll('"', '')]) {
    const read = parsePermissionsFile(text, 'a.yaml').accounts[0].permissions.map(({ name }) => name);
    expect(read.sort()).toEqual(['active', 'owner', ...names].sort());
  }
});

it('reads a file from Windows like a clean one', () => {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const encoding of ['utf8', 'utf16le']) {
    writeFileSync(join(folder, 'a.yaml'), `\uFEFF${HEAD.replaceAll('\n', '\r\n')}`, encoding);
    expect(loadPermissionsFile(join(folder, 'a.yaml'))).toEqual(parsePermissionsFile(HEAD, 'a.yaml'));
  }
});
