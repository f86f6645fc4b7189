// What a user typed is done as meant, or not at all. The commands run in this process, against the kit's port.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DEV_PRIVATE_KEY, DEV_PUBLIC_KEY, ZERO_CHECKSUM } from '@oribi/protocol';
import { createTestnet } from '@oribi/testnet/kit';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { runInProcess } from './support/in-process.ts';

const DIGITS = '111111111122';
const home = mkdtempSync(join(tmpdir(), 'oribi-'));
let net, url;

const oribi = (words, ...more) => runInProcess(['-u', url, ...words.split(' '), ...more]);
const json = async (...args) => JSON.parse((await oribi(...args)).stdout);
const refusal = (text) => ({ status: 1, stdout: '', stderr: expect.stringContaining(text) });
const warning = (text) => ({ status: 0, stderr: expect.stringContaining(text) });

beforeAll(async () => {
  vi.stubEnv('ORIBI_HOME', home);
  net = await createTestnet();
  url = await net.listen();
  await net.createAccounts('ben');
  await oribi(`create account eosio ${DIGITS} ${DEV_PUBLIC_KEY}`);
});
afterAll(async () => {
  await net.close();
  rmSync(home, { recursive: true });
});

describe('action data', () => {
  test.each([
    ['["eosio","ben"，"1.0000 SYS","x"]', 'column 15: ， is not'],
    ['[eosio, ben, "1.0000 SYS", thanks a lot]', 'several words needs quotes'],
    ['[eosio ben "1.0000 SYS" thanks a lot]', '6 values were given for 4 fields'],
    ['[eosio, ben, "1.0000 SYS", thanks, ben]', '5 values were given for 4 fields'],
    ['{from: eosio, to: ben, to: eosio.msig, quantity: "1.0000 SYS", memo: x}', 'the field "to" is given twice'],
    ['{from: eosio, to: ben, quantity: "1.0000 SYS", meno: x}', 'Did you mean "memo"?'],
  ])('%s is not sent', async (data, reason) => {
    expect(await oribi('push action eosio.token transfer -p eosio', data)).toEqual(refusal(reason));
  });

  test('each field that is left out is named', async () => {
    const data = '{from: eosio, to: ben, quantity: "1.0000 SYS", Memo: x, colour: red, size: 2}';
    const outcome = await oribi('convert pack_action_data eosio.token transfer', data);
    expect(outcome).toMatchObject({
      ...warning('"colour".\nwarning: some data is left out: transfer has no field "size"'),
      stdout: expect.stringMatching(/0178\n$/),
    });
  });

  test('a misspelled optional field is pointed out', async () => {
    const data = '{proposer: ben, proposal_name: pay, level: [ben, active], proposal_hsah: "00"}';
    expect(await oribi('convert pack_action_data eosio.msig approve', data)).toMatchObject(warning('"proposal_hash"?'));
  });
});

describe('a transaction from -d -u', () => {
  async function edited(change, flags = '-s') {
    const transaction = await json(`transfer eosio ben -d -u ${flags}`, '1 SYS', 'draft');
    change(transaction.actions[0], transaction);
    return JSON.stringify(transaction);
  }
  const newMemo = (action) => (action.data.memo = 'final');
  const SIGN = `sign -k ${DEV_PRIVATE_KEY}`;

  test.each([
    SIGN,
    'get transaction_id',
    'convert pack_transaction',
    'convert unpack_transaction',
    'validate signatures',
  ])('with edited data is refused by %s', async (command) => {
    expect(await oribi(command, await edited(newMemo))).toEqual(refusal('actions[0] (eosio.token::transfer) disagree'));
  });

  test('is pushed as edited, with a warning, unless it was signed', async () => {
    const outcome = await oribi('push transaction', await edited(newMemo));
    expect(outcome).toMatchObject(warning('disagree. "data" counts'));
    expect(JSON.parse(outcome.stdout).processed.action_traces[0].act.data.memo).toBe('final');
    expect(await oribi('push transaction', await edited(newMemo, '-j'))).toEqual(refusal('its signatures hold'));
  });

  test('is signed without a word if its fields were only put in another order', async () => {
    const reordered = await edited(
      (action) => (action.data = Object.fromEntries(Object.entries(action.data).reverse())),
    );
    expect(await oribi(SIGN, reordered)).toMatchObject({ status: 0, stderr: '' });
  });

  test('says so if there is no ABI to compare by', async () => {
    const unknown = await edited((action) => (action.account = 'ben'));
    expect(await oribi(`${SIGN} -c ${ZERO_CHECKSUM}`, unknown)).toMatchObject(warning('were not compared'));
  });

  test.each([
    ['disagree', (action) => (action.data = '00')],
    [
      'Did you mean "authorization"?',
      (action) => Object.assign(action, { authorization: undefined, authorisation: action.authorization }),
    ],
    ['given twice', (action) => (action.Name = 'issue')],
  ])('is refused with: %s', async (reason, change) => {
    expect(await oribi(SIGN, await edited(change))).toEqual(refusal(reason));
  });

  test('once signed takes no flag that would change it', async () => {
    const signed = await edited(() => {}, '-j');
    expect(await oribi('push transaction --delay-sec 60', signed)).toEqual(refusal('--delay-sec cannot change'));
    expect(await oribi('push transaction -x 600', signed)).toMatchObject(warning('--expiration has no effect'));
  });
});

test('a name of digits is found as a scope', async () => {
  await oribi(`transfer eosio ${DIGITS}`, '2 SYS');
  expect((await json(`get table eosio.token ${DIGITS} accounts`)).rows).toEqual([{ balance: '2.0000 SYS' }]);
  expect(await oribi(`get scope eosio.token -L ${DIGITS}`)).toMatchObject(warning('is read as a number'));
  const data = '[ben, eosio, "1.0000 SYS", x]';
  await oribi(`multisig propose pay ben@active ben@active eosio.token transfer -p ${DIGITS}`, data);
  expect(await json(`multisig review ${DIGITS} pay`)).toMatchObject({ proposal_name: 'pay' });
});
