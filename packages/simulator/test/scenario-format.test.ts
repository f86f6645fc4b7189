import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { contracts } from '@oribi/contracts';
import { afterAll, expect, test } from 'vitest';
import { scenarioJsonSchema } from '../src/scenario/format/schema.ts';
import { loadScenario, parseScenario, runVirtual } from '../src/scenario/index.ts';

const DOCS = join(import.meta.dirname, '../../../docs');
const scratch = mkdtempSync(join(tmpdir(), 'oribi-scenarios-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('the JSON Schema is current (vitest -u writes it)', async () => {
  const schema = `${JSON.stringify(scenarioJsonSchema(), null, 2)}\n`;
  await expect(schema).toMatchFileSnapshot(join(DOCS, 'scenario.schema.json'));
});

test('the scenario in the reference passes', async () => {
  const [, text] = /```yaml\n(.*?)```/s.exec(readFileSync(join(DOCS, 'scenarios.md'), 'utf8'));
  expect((await runVirtual(parseScenario(text, 'scenarios.md'))).failure).toBeUndefined();
});

const PAY = 'action: eosio.token::transfer, as: eosio';

test.each([
  ['partiton: [relay.a]', '"partiton" means nothing here. Did you mean "partition"?'],
  ['wait: 5', 'wait: expected a time with its unit, such as 500ms, 10s or 2m, not "5"'],
  ['wait: 25h', '25h is longer than the limit of 24h'],
  ['wait: { producer: producer.a }', '"block" is missing'],
  ['disturb: { loss: 30 }', 'loss: expected a chance from 0% to 100%, or from 0 to 1, not "30"'],
  ['disturb: { from: relay.a }', 'say what goes wrong'],
  ['kill: producer.z', 'there is no node "producer.z"; there are relay.a, producer.a'],
  ['kill: []', 'the list is empty'],
  ['kill:', 'kill: expected'],
  ['start: relay.a', 'relay.a is already running at this step'],
  ['stop: producer.d', 'producer.d is down at this step'],
  ['lie: { relay.a: withhold }', 'relay.a signs no blocks to lie in'],
  ['lie: { producer.a: fib }', 'producer.a: expected under-signed or unlinked-permission or'],
  ['{ wait: 1s, heal: true }', 'a step does one thing'],
  ['{}', 'a step does one of: send, deploy'],
  ['hael', 'steps: expected'],
  [`send: { ${PAY}, data: [eosio, eosio.msig, 1 sys, ''] }`, '"sys" is not a symbol code'],
  [`send: { ${PAY}, data: { from: eosio, too: eosio } }`, 'there is no field "too". Did you mean "to"?'],
  ['send: { action: eosio.token::transfr, as: eosio }', 'Did you mean "transfer"?'],
  ['send: { action: transfer, as: eosio }', 'expected a contract and its action'],
  ['send: { action: eosio::reqauth, data: [eosio] }', '"as" is missing'],
  ['send: { action: bob::hi, as: eosio, data: [bob] }', 'bob has no contract at this step'],
  ['send: { action: eosio::updateauth, as: eosio, data: [eosio, a, active, bob] }', '"bob" is not a factor'],
  ['send: { action: bob::hi, as: eosio, refused: { error: tx_duplicat } }', 'Did you mean "tx_duplicate"?'],
  ['deploy: { account: eosio, contract: nowhere }', '"nowhere" is no folder beside this file'],
  ['expect: { on: relay.a }', 'say what to expect'],
  ['expect: { finality: stalled }', 'say for how long'],
  ['expect: { transaction: { pay: failed } }', 'there is no transaction labelled "pay"'],
  ['expect: { agreement: true, on: relay.a }', 'it takes two nodes'],
  ['wait: [1s', 'this is not valid YAML'],
])('the step `%s` is reported with its line', (step, message) => {
  const text = `steps:\n  - stop: producer.d\n  - ${step}`;
  expect(() => parseScenario(text, 'a.yaml')).toThrow(/^a\.yaml:3:\d+: /);
  expect(() => parseScenario(text, 'a.yaml')).toThrow(message);
});

test.each([
  ['', '1:1: the file is empty'],
  ['name: x', '1:1: "steps" is missing'],
  ['- heal', '1:1: the file: expected fields'],
  ['steps: [heal]\nnetwork:\n  producers: 22', '3:3: producers: expected a whole number from 1 to 21, not "22"'],
  ['steps: [heal]\nnetwork:\n  peers:\n    relay.a: [relay.b]', '4:5: there is no node "relay.b"'],
  ['steps: [heal]\naccounts:\n  Alice:', '3:3: '],
])('the file %j is refused', (text, message) => {
  expect(() => parseScenario(text, 'a.yaml')).toThrow(`a.yaml:${message}`);
});

test.each([
  ['```yaml\nsteps: [heal]\n```', /belongs to Markdown/],
  ['name:\u00a0x\nsteps: [heal]', /no-break space/],
])('what %j brought along from a web page is named', (text, hint) => {
  expect(() => parseScenario(text, 'a.yaml')).toThrow(hint);
});

const run = (...steps) =>
  runVirtual(parseScenario(`network: { producers: 1 }\nsteps:\n  - wait: 1s\n  - ${steps.join('\n  - ')}`, 'a.yaml'));
const REQUIRE = 'action: eosio::reqauth, as: eosio, data: [eosio]';

test.each([
  [[`send: { ${REQUIRE}, keys: other }`], /^relay.a refused it: .*unsatisfied_authorization/],
  [[`send: { ${REQUIRE}, refused: {} }`], /accepted it, and should have refused it/],
  [[`send: { ${REQUIRE}, keys: other, refused: { cause: below-minimum } }`], /for another reason/],
  [[`send: { ${REQUIRE}, keys: other, refused: { error: tx_duplicate } }`], /for another reason/],
  [[`send: { ${REQUIRE}, keys: other, refused: { message: overdrawn } }`], /for another reason/],
  [
    [`send: { ${REQUIRE}, label: a }`, 'expect: { transaction: { a: failed }, within: 2s }'],
    /is irreversible, not failed/,
  ],
  [['expect: { agreement: false, within: 1s }'], /on one branch/],
  [['partition: [relay.a]', 'wait: 3s', 'expect: { agreement: true, within: 1s }'], /relay.a is \d+ blocks behind/],
  [['expect: { finality: stalled, for: 2s }'], /the irreversible block moved/],
  [['stop: producer.a', 'expect: { finality: moving, within: 2s }'], /has not passed/],
  [
    [
      'expect: { rows: { contract: eosio.token, table: accounts, scope: eosio, are: [{ balance: 1.0000 SYS }] }, within: 0 }',
    ],
    /the rows are .*1000000000.0000 SYS/,
  ],
  [['expect: { schedule: [eosio], within: 0 }'], /the schedule is producer.a/],
  [['expect: { log: refused, within: 0 }'], /no line of the log holds "refused"/],
  [['expect: { status: halted, within: 0 }'], /the status is: live/],
])('the steps %j fail at the last', async (steps, message) => {
  const { failure } = await run(...steps);
  expect(failure).toMatchObject({ line: 3 + steps.length, message: expect.stringMatching(message) });
});

test('a file from Windows deploys a folder beside it, and may send the same thing twice', async () => {
  mkdirSync(join(scratch, 'build'));
  writeFileSync(join(scratch, 'build/target.wasm'), contracts.helloTarget.wasm);
  writeFileSync(join(scratch, 'build/target.abi'), JSON.stringify(contracts.helloTarget.abiJson));
  const call = '  - send: { action: 1.1::callme, as: eosio, data: { user: eosio } }';
  const lines = ['accounts: { 1.1: }', 'steps:', '  - deploy: { account: 1.1, contract: build }', call, call];
  const refused =
    '  - send: { action: 1.1::callme, as: eosio, data: [1.1], refused: { error: missing_auth_exception } }';
  writeFileSync(join(scratch, 'a.yaml'), Buffer.from(`\ufeff${[...lines, refused].join('\r\n')}`, 'utf16le'));
  const { failure, transactions } = await runVirtual(loadScenario(join(scratch, 'a.yaml')));
  expect([failure, transactions]).toEqual([undefined, { sent: 5, accepted: 4 }]);
});
