import {
  DEFAULT_CHAIN_CONFIG,
  DEV_PUBLIC_KEY,
  featureNamed,
  formatPublicKey,
  NO_BYTES,
  parsePublicKey,
} from '@oribi/protocol';
import { beforeEach, describe, expect, it } from 'vitest';
import { Bench } from './bench.ts';

const GET_SENDER = featureNamed('GET_SENDER').digest;
const signingAuthority = (key) => ({ threshold: 1, keys: [{ key, weight: 1 }] });

const PRODUCER_FIELDS = {
  bios: { authority: ['block_signing_authority_v0', signingAuthority(DEV_PUBLIC_KEY)] },
  biosLegacy: { block_signing_key: DEV_PUBLIC_KEY },
};

describe.each(['bios', 'biosLegacy'])('%s', (name) => {
  const schedule = [{ producer_name: 'ann', ...PRODUCER_FIELDS[name] }];
  let bench;
  const call = (action, fields, level = 'eosio') => bench.call(`eosio::${action}`, fields, level);

  beforeEach(() => {
    bench = new Bench('ann');
    bench.deploy('eosio', 'boot');
    if (name === 'bios') bench.activate('WTMSIG_BLOCK_SIGNATURES');
    bench.deploy('eosio', name);
  });

  it('lets onblock and unknown actions pass', () => {
    bench.nextBlock();
    expect(bench.block.openingTrace.receipt.status).toBe('executed');
    expect(call('unknown', NO_BYTES, 'ann')).toHaveLength(1);
  });

  it('activates a feature, and tells whether it is active', () => {
    expect(() => call('reqactivated', [GET_SENDER], 'ann')).toThrow('protocol feature is not activated');
    bench.activate('GET_SENDER');
    expect(call('reqactivated', [GET_SENDER], 'ann')).toHaveLength(1);
  });

  it("sets an account's privilege and limits", () => {
    call('setpriv', ['ann', 2]);
    call('setalimits', ['ann', 9000, 2, 3]);
    const limits = { ramBytes: 9000n, netWeight: 2n, cpuWeight: 3n };
    expect(bench.block.state.account('ann')).toMatchObject({ isPrivileged: true, limits });
  });

  it.each([0, 1, 2])('refuses limits whose total would pass 64 bits, for resource %i', (resource) => {
    const set = (account, limit) => call('setalimits', [account, ...[-1, -1, -1].with(resource, limit)]);
    set('ann', 2n ** 63n - 1n);
    set('eosio', 2n ** 63n - 100_000n);
    set('eosio.null', 100_000n);
    expect(() => set('eosio.null', 100_001n)).toThrow('add up to 18446744073709551616, and the limit is');
  });

  it.runIf(name === 'biosLegacy')('refuses a producer whose R1 key is no point of the curve', () => {
    const propose = (key) => call('setprods', [[{ producer_name: 'ann', block_signing_key: formatPublicKey(key) }]]);
    expect(() => propose(`0102${'ff'.repeat(32)}`)).toThrow('an R1 key that is no point of the curve');
    expect(() => propose(`01${'00'.repeat(33)}`)).toThrow('gives ann an empty key');
    // The generator of P-256.
    expect(propose('01036b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296')).toHaveLength(1);
  });

  it("sets the chain's parameters", () => {
    const parameters = { ...DEFAULT_CHAIN_CONFIG, max_block_net_usage: 2_000_000, max_authority_depth: 9 };
    call('setparams', [parameters]);
    expect(bench.block.state.config).toEqual(parameters);
  });

  it('proposes producers', () => {
    call('setprods', [schedule]);
    expect(bench.block.state.globals.proposal.schedule).toEqual({
      version: 1,
      producers: [{ producer_name: 'ann', authority: signingAuthority(parsePublicKey(DEV_PUBLIC_KEY)) }],
    });
  });

  it.each([
    ['activate', [GET_SENDER]],
    ['setpriv', ['ann', 1]],
    ['setalimits', ['ann', -1, -1, -1]],
    ['setparams', [DEFAULT_CHAIN_CONFIG]],
    ['setprods', [schedule]],
    ['reqauth', ['eosio']],
  ])('refuses %s to another account', (action, fields) => {
    expect(() => call(action, fields, 'ann')).toThrow('missing authority of eosio');
  });

  it('refuses onerror', () => {
    expect(() => call('onerror', NO_BYTES)).toThrow('the onerror action cannot be called directly');
  });
});
