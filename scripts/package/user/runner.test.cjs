// For jest and vitest alike. Under jest, Node's own classes and errors belong to another realm than the test's.
/* global afterEach, expect, test, jest, vi, require, __dirname, Response */
/* eslint-disable @typescript-eslint/no-require-imports */
const { readFileSync } = require('node:fs');
const { pathToFileURL } = require('node:url');
const { createTestnet, RefusalError } = require('oribi');

const runner = typeof jest === 'undefined' ? vi : jest;
const inProject = (path) => `${__dirname}/../${path}`;

/** A module whose `apply` is the one instruction `unreachable`. */
const TRAPPING = '0061736d0100000001070160037e7e7e0003020100070901056170706c7900000a05010300000b';

afterEach(() => runner.useRealTimers());

test.each(['real', 'fake'])('runs a contract, with %s timers', async (timers) => {
  if (timers === 'fake') runner.useFakeTimers();
  const net = await createTestnet({ startTime: new Date('2030-01-01') });
  await net.applyPermissions(pathToFileURL(inProject('permissions.yaml')));
  await net.deploy('vault', { wasm: readFileSync(inProject('build/vault.wasm')), abi: inProject('vault.abi') });
  await net.fund('vault', '5.0000 SYS');
  await net.advanceTime(new Date('2031-01-02'));
  await net.produceBlocks(2100);
  await net.push({ account: 'vault', name: 'withdraw', authorization: ['eosio'], data: ['eosio'] });
  expect(await net.getRows('eosio.token', 'accounts', { scope: 'vault' })).toStrictEqual([{ balance: '0.0000 SYS' }]);
  expect(await net.fetch('/v1/chain/get_info')).toBeInstanceOf(Response);
  await net.close();
});

test('reports a trap as a refusal', async () => {
  const net = await createTestnet();
  await net.createAccounts('trap');
  await net.deploy('trap', { wasm: Buffer.from(TRAPPING, 'hex'), abi: { version: 'eosio::abi/1.2' } });
  const refused = net.push({ account: 'trap', name: 'go', authorization: ['trap'], data: Buffer.of(1) });
  await expect(refused).rejects.toThrow(RefusalError);
  await expect(refused).rejects.toThrow('the contract trapped: unreachable');
  await net.close();
});
