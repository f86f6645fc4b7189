import { NO_BYTES, symbolCodeToBigInt } from '@oribi/protocol';
import { beforeEach, describe, expect, it } from 'vitest';
import { Bench, deliveries, factors } from './bench.ts';

let bench;
const call = (action, fields, ...levels) => bench.call(`token::${action}`, fields, ...levels);
const balances = (owner) => bench.rows('token', owner, 'accounts');
const stats = () => bench.rows('token', symbolCodeToBigInt('TKN'), 'stat');

beforeEach(() => {
  bench = new Bench('token', 'mint', 'ann', 'ben');
  bench.deploy('token', 'token');
  call('create', ['mint', '1000.00 TKN'], 'token');
  call('issue', ['mint', '100.00 TKN', ''], 'mint');
});

describe('the token', () => {
  it('keeps its supply through issuing and retiring', () => {
    call('issue', ['mint', '900.00 TKN', ''], 'mint');
    call('retire', ['0.01 TKN', ''], 'mint');
    expect(stats()).toEqual([{ supply: '999.99 TKN', max_supply: '1000.00 TKN', issuer: 'mint', payer: 'token' }]);
    expect(balances('mint')).toEqual([{ balance: '999.99 TKN', payer: 'mint' }]);
  });

  it('notifies both sides of a transfer, and bills the sender for the new row until its owner spends', () => {
    const traces = call('transfer', ['mint', 'ann', '5.00 TKN', 'x'.repeat(256)], 'mint');
    expect(deliveries(traces)).toEqual(['token <= transfer', 'mint <= transfer', 'ann <= transfer']);
    call('transfer', ['mint', 'ann', '1.00 TKN', ''], 'mint', 'ann');
    expect(balances('ann')).toEqual([{ balance: '6.00 TKN', payer: 'mint' }]);
    call('transfer', ['ann', 'mint', '6.00 TKN', ''], 'ann');
    expect(balances('ann')).toEqual([{ balance: '0.00 TKN', payer: 'ann' }]);
  });

  it('bills a recipient who also authorizes the transfer', () => {
    call('transfer', ['mint', 'ann', '5.00 TKN', ''], 'mint', 'ann');
    expect(balances('ann')).toEqual([{ balance: '5.00 TKN', payer: 'ann' }]);
  });

  it("issues to another by an inline transfer in the issuer's name", () => {
    bench.setActive('mint', { accounts: factors('token@eosio.code') });
    const [, inline] = call('issue', ['ann', '2.00 TKN', 'm'.repeat(200)], 'mint');
    const expected = bench.action('token::transfer', ['mint', 'ann', '2.00 TKN', 'm'.repeat(200)], 'mint');
    expect({ ...inline.action, data: [...inline.action.data] }).toEqual({ ...expected, data: [...expected.data] });
    expect(balances('ann')).toEqual([{ balance: '2.00 TKN', payer: 'mint' }]);
  });

  it('opens a balance once, and closes it', () => {
    call('open', ['ann', '2,TKN', 'ben'], 'ben');
    call('open', ['ann', '2,TKN', 'mint'], 'mint');
    expect(balances('ann')).toEqual([{ balance: '0.00 TKN', payer: 'ben' }]);
    call('close', ['ann', '2,TKN'], 'ann');
    expect(balances('ann')).toEqual([]);
  });

  it('ignores an unknown action, and a transfer that another token notifies it of', () => {
    expect(deliveries(call('unknown', NO_BYTES, 'ann'))).toEqual(['token <= unknown']);
    bench.deploy('ben', 'token');
    call('transfer', ['mint', 'ben', '1.00 TKN', ''], 'mint');
    expect(bench.rows('ben', 'ben', 'accounts')).toEqual([]);
  });

  it.each([
    ['create', ['ann', '1 NEW'], 'ann', 'missing authority of token'],
    ['create', ['ann', '1 TKN'], 'token', 'token with symbol already exists'],
    ['issue', ['mint', '900.01 TKN', ''], 'mint', 'quantity exceeds available supply'],
    ['retire', ['1.00 TKN', ''], 'ann', 'missing authority of mint'],
    ['retire', ['100.01 TKN', ''], 'mint', 'overdrawn balance'],
    ['retire', ['0.00 TKN', ''], 'mint', 'must retire positive quantity'],
    ['retire', ['1.00 NEW', ''], 'mint', /token with symbol does not exist$/],
    ['transfer', ['mint', 'ann', '1.00 NEW', ''], 'mint', 'unable to find key'],
    ['transfer', ['mint', 'ann', '1.0 TKN', ''], 'mint', 'symbol precision mismatch'],
    ['transfer', ['ann', 'mint', '1.0 TKN', ''], 'ann', 'symbol precision mismatch'],
    ['transfer', ['ann', 'mint', '1.00 TKN', ''], 'ann', 'no balance object found'],
    ['transfer', ['mint', 'ann', '1.00 TKN', 'x'.repeat(100_000)], 'mint', 'memo has more than 256 bytes'],
    ['transfer', new Uint8Array(20), 'mint', 'datastream attempted to read past the end'],
    ['transfer', new Uint8Array(32), 'mint', /: get$/],
    ['open', ['ann', '2,NEW', 'ann'], 'ann', 'symbol does not exist'],
    ['open', ['ann', '3,TKN', 'ann'], 'ann', 'symbol precision mismatch'],
    ['close', ['ann', '2,TKN'], 'ann', 'Balance row already deleted or never existed'],
  ])('refuses a bad %s (%#)', (action, fields, level, message) => {
    expect(() => call(action, fields, level)).toThrow(message);
  });

  it.each([
    ['a small letter', 1n, symbolCodeToBigInt('a'), 'invalid symbol name'],
    ['no letter', 1n, 0n, 'invalid symbol name'],
    ['a gap', 1n, symbolCodeToBigInt('A\0A'), 'invalid symbol name'],
    ['too many units', 2n ** 62n, symbolCodeToBigInt('A'), 'invalid supply'],
  ])('refuses to create a token with %s', (_, amount, code, message) => {
    const data = new Uint8Array(BigUint64Array.of(0n, amount, code << 8n).buffer);
    expect(() => call('create', data, 'token')).toThrow(message);
  });
});
