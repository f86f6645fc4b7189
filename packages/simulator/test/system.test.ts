import { join } from 'node:path';
import { folderOf } from '@oribi/testnet/testing/system';
import { expect, test } from 'vitest';
import { loadScenario, runVirtual } from '../src/scenario/index.ts';

function scenarioOf(...lines) {
  const folder = folderOf({ 'system/eosio.system': 'eosio.system' }, { 'a.yaml': lines.join('\n') });
  return loadScenario(join(folder, 'a.yaml'));
}

const NETWORK = 'network: { producers: 2, relays: 0, system: system, core_symbol: "4,EOS" }';

test('a scenario boots the system contract beside it, and its accounts have resources', async () => {
  const scenario = scenarioOf(
    NETWORK,
    'invariants: true',
    'accounts: { alice: { balance: 50 EOS } }',
    'steps:',
    '  - send: { action: eosio::delegatebw, as: alice, data: [alice, alice, 1 EOS, 2 EOS, false] }',
    '  - expect: { rows: { contract: eosio, table: userres, scope: alice, are: [{ cpu_weight: 10002.0000 EOS }] } }',
  );
  expect((await runVirtual(scenario)).failure).toBeUndefined();
});

test('a schedule cannot be set past the votes', async () => {
  const { failure } = await runVirtual(scenarioOf(NETWORK, 'steps:', '  - schedule: [producer.a]'));
  expect(JSON.stringify(failure)).toContain('a system contract elects the producers');
});

test('a folder without the contract is a mistake at its line', () => {
  expect(() => scenarioOf('steps: [heal]', 'network: { system: . }')).toThrow(/a\.yaml:2:.*no built system contract/);
});
