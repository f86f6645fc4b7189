import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readSystemFolder } from '@oribi/files';
import { parseSymbol } from '@oribi/protocol';
import { createLogger } from '@oribi/relay';
import { folderOf, SYSTEM_FOLDER } from '@oribi/testnet/testing/system';
import { expect, test } from 'vitest';
import { startStandalone } from '../src/process/standalone.ts';
import { ClusterFolder } from '../src/supervisor/folder.ts';
import { writeManifest } from '../src/supervisor/manifest.ts';
import { newManifest } from '../src/supervisor/new-manifest.ts';
import { planStart } from '../src/supervisor/plan.ts';

const system = readSystemFolder(SYSTEM_FOLDER);
const EOS = parseSymbol('4,EOS');

function keptCluster(booted) {
  const dataDir = folderOf({});
  const folder = new ClusterFolder(dataDir);
  const options = { dataDir, port: 0, producers: 1, relays: 0 };
  writeManifest(folder, newManifest(planStart(folder, options), { ...options, ...booted }));
  return (wishes) => planStart(folder, { ...options, ...wishes }).kept;
}

test("a cluster's folder goes on with the contracts and the symbol that it was booted with, and no others", () => {
  const restart = keptCluster({ system, coreSymbol: EOS });
  expect(restart({}).coreSymbol).toEqual(EOS);
  expect(restart({ system, coreSymbol: EOS }).systemDigest).toBe(system.digest);
  expect(() => restart({ coreSymbol: parseSymbol('4,SYS') })).toThrow('whose core symbol is 4,EOS');
  const other = readSystemFolder(folderOf({ 'eosio.system': 'eosio.system', 'eosio.msig': 'msig' }));
  expect(() => restart({ system: other })).toThrow('booted with other contracts');
  expect(() => keptCluster({})({ system })).toThrow('booted without --system');
});

test('a node whose boot fails leaves nothing, and one with a chain checks the flags against it', async () => {
  const dataDir = join(folderOf({}), 'node');
  const log = createLogger('node', 'silent', () => {});
  const lists = { allowedHosts: [], peerUrls: [], producers: [], signingKeys: [], withoutFeatures: [] };
  const start = (wishes) =>
    startStandalone({ name: 'node', port: 0, host: '127.0.0.1', dataDir, log, ...lists, ...wishes });

  await expect(start({ system: readSystemFolder(folderOf({ 'eosio.system': 'bios' })) })).rejects.toThrow('call init');
  expect(existsSync(dataDir)).toBe(false);
  await (await start({ coreSymbol: EOS })).stop();
  await expect(start({ system })).rejects.toThrow('was booted without --system');
  await expect(start({ coreSymbol: parseSymbol('8,EOS') })).rejects.toThrow('has no token 8,EOS');
});
