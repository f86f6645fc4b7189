import {
  makeTransaction,
  NO_BYTES,
  parseLevel,
  sha256Hex,
  fromHex,
  transactionToJson,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import { beforeEach, describe, expect, it } from 'vitest';
import { Bench, deliveries, factors } from './bench.ts';

const SLOTS_PER_SEC = 2;
const LIFETIME_SEC = 100;

let bench;
const rows = (table) => bench.rows('msig', 'ann', table);
const call = (action, fields, level) => bench.call(`msig::${action}`, ['ann', 'pay', ...fields], level);
const approve = (actor, ...hash) => call('approve', [parseLevel(actor), ...hash], actor);
const unapprove = (actor) => call('unapprove', [parseLevel(actor)], actor);
const exec = () => call('exec', ['cat'], 'cat');
const actionOfDao = (data = NO_BYTES) => bench.action('dao::act', data, 'dao');

function propose(fields = {}, requested = ['ann', 'ben', 'cat']) {
  const expiration = bench.nowSec + LIFETIME_SEC;
  const transaction = makeTransaction({
    expiration,
    ref_block_num: 0,
    ref_block_prefix: 0,
    actions: [actionOfDao()],
    ...fields,
  });
  return call('propose', [requested.map(parseLevel), transactionToJson(transaction)], 'ann');
}

beforeEach(() => {
  bench = new Bench('msig', 'dao', 'ann', 'ben', 'cat');
  bench.deploy('eosio', 'biosLegacy');
  bench.deploy('msig', 'msig');
  bench.call('eosio::setpriv', ['msig', 1], 'eosio');
  bench.setActive('dao', { threshold: 2, keys: [], accounts: factors('ann', 'ben', 'cat') });
});

describe('a proposal for an account of 2 of 3', () => {
  it('runs its actions in order once two approve, and leaves no row', () => {
    propose({ actions: [actionOfDao(new Uint8Array(90_000).fill(7)), bench.action('ben::act', NO_BYTES, 'dao')] });
    approve('ann');
    expect(exec).toThrow('transaction authorization failed');
    approve('cat');
    const traces = exec();
    expect(deliveries(traces)).toEqual(['msig <= exec', 'dao <= act', 'ben <= act']);
    expect(sha256Hex(traces[1].action.data)).toBe(sha256Hex(new Uint8Array(90_000).fill(7)));
    expect([...rows('proposal'), ...rows('approvals2')]).toEqual([]);
  });

  it('moves a withdrawn approval to the end of those requested', () => {
    propose();
    approve('ann');
    approve('ben');
    unapprove('ann');
    const [{ requested_approvals, provided_approvals, payer }] = rows('approvals2');
    const actors = (approvals) => approvals.map(({ level }) => level.actor);
    expect([actors(requested_approvals), actors(provided_approvals), payer]).toEqual([['cat', 'ann'], ['ben'], 'ann']);
    expect(rows('proposal')[0].earliest_exec_time).toBeNull();
  });

  it('takes an approval with a hash only for that transaction', () => {
    propose();
    expect(() => approve('ben', ZERO_CHECKSUM)).toThrow(expect.objectContaining({ name: 'crypto_api_exception' }));
    approve('ben', sha256Hex(fromHex(rows('proposal')[0].packed_transaction)));
    expect(rows('approvals2')[0].provided_approvals).toHaveLength(1);
  });

  it('waits out its delay from when the approvals first sufficed', () => {
    propose({ delay_sec: 10 });
    bench.nextBlock(20 * SLOTS_PER_SEC);
    approve('ann');
    approve('ben');
    bench.nextBlock(10 * SLOTS_PER_SEC - 1);
    approve('cat');
    expect(exec).toThrow('too early to execute');
    bench.nextBlock();
    expect(deliveries(exec())).toContain('dao <= act');
  });

  it('cannot skip its delay when a changed permission makes the approvals suffice', () => {
    propose({ delay_sec: 10 });
    approve('ann');
    bench.setActive('dao', { keys: [], accounts: factors('ann') });
    expect(exec).toThrow('old proposals are not allowed to have non-zero `delay_sec`');
  });

  it('loses the approvals that an account gave until it invalidated, and no later one', () => {
    propose();
    approve('ann');
    approve('ben');
    bench.call('msig::invalidate', ['ben'], 'ben');
    expect(exec).toThrow('transaction authorization failed');
    bench.nextBlock();
    unapprove('ben');
    approve('ben');
    expect(deliveries(exec())).toContain('dao <= act');
  });

  it('cannot run once it expires, and then anyone may cancel it', () => {
    propose();
    bench.nextBlock(LIFETIME_SEC * SLOTS_PER_SEC);
    expect(() => call('cancel', ['ben'], 'ben')).toThrow('cannot cancel until expiration');
    bench.nextBlock(SLOTS_PER_SEC);
    expect(exec).toThrow('transaction expired');
    call('cancel', ['ben'], 'ben');
    expect([...rows('proposal'), ...rows('approvals2')]).toEqual([]);
  });

  it('is refused when it could never run', () => {
    expect(() => propose({}, ['ann'])).toThrow('transaction authorization failed');
    expect(() => propose({ expiration: bench.nowSec - 1 })).toThrow('transaction expired');
    expect(() => propose({ context_free_actions: [actionOfDao()] })).toThrow('with context-free actions');
  });
});

it('msig refuses an unknown action with the standard code', () => {
  const refusal = expect.objectContaining({ name: 'eosio_assert_code_exception', contractCode: 8n * 10n ** 18n });
  expect(() => bench.call('msig::unknown', NO_BYTES, 'ann')).toThrow(refusal);
});
