import {
  actionFromJson,
  ChainError,
  formatPublicKey,
  makeTransaction,
  nativeAction,
  PackedTransaction,
  parseLevel,
  PrivateKey,
  RepeatedSignerError,
  singleKeyAuthority,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  checkAuthorization,
  checkInlineAuthorization,
  drawExplanation,
  explainRefusal,
  foreseeRefusal,
  requiredKeys,
  requireDeclared,
} from '../src/index.ts';
import { A, after, B, C, call, chainWith, D, G, H, keys, randomWebs, refusalOf, SECRETS, signedBy } from './support.ts';

const ladder = Object.fromEntries([...'abcdef'].map((name, index) => [name, { active: `${'bcdefg'[index]}@active` }]));
const view = chainWith({
  alice: {
    active: { threshold: 2, factors: [A, B, 'bob@active'] },
    trade: { factors: D, links: 'dex::buy' },
    slow: { threshold: 3, factors: [A, 'wait 60', 'wait 3600', 'wait 86400'], links: 'dex::exit' },
  },
  bob: { active: C },
  ...ladder,
  g: { active: A },
});
const transfer = (...levels) => call('token::transfer', ...levels);
const byBob = (kind, fields, ...levels) =>
  nativeAction(kind, { account: 'bob', ...fields }, ...(levels.length ? levels : ['bob']).map(parseLevel));
const onA = singleKeyAuthority(keys(A)[0]);
const create = (permission, auth = onA, parent = 'active', ...levels) =>
  byBob('updateauth', { permission, parent, auth }, ...levels);
const link = (code, type, requirement) => byBob('linkauth', { code, type, requirement });
const wait = (seconds) => ({ wait_sec: seconds, weight: 1 });
const ALICE = parseLevel('alice');

describe('causes', () => {
  it.each([
    ['weight-short', [transfer('alice')], [A], 'needs a weight of 2, and the signatures give it 1'],
    ['wait-short', [call('dex::exit', 'alice@slow')], [A], '--delay-sec 3600'],
    ['too-deep', [transfer('a')], [A], 'more than 6 permissions'],
    ['wrong-permission-key', [transfer('alice')], [D], 'belongs to alice@trade'],
    ['wrong-permission-key', [transfer('alice')], [H], 'or declare alice@owner'],
    ['surplus-signature', [transfer('bob')], [C, D], `Leave out ${D}`],
    ['below-minimum', [transfer('alice@trade')], [D], 'Declare alice@active or alice@owner'],
    ['code-declared', [transfer('bob@eosio.code')], [C], 'such as bob@active'],
    ['no-such-permission', [transfer('bob@trade')], [C], 'bob has only owner and active'],
    ['no-such-permission', [transfer('nobody')], [C], 'there is no account nobody'],
    ['nothing-declared', [transfer()], [], 'no action declares'],
    ['too-many-declared', [create('x', onA, 'active', 'bob', 'bob@owner')], [C, H], 'not 2'],
    ['wrong-actor', [create('x', onA, 'active', 'g')], [A], 'a permission of bob, not g@active'],
    ['same-transaction', [create('x'), create('y', onA, 'x')], [C], 'action 2 (eosio::updateauth)'],
    ['unsorted-authority', [create('x', { ...onA, waits: [wait(9), wait(3)] })], [C], 'which is 3 s and 9 s'],
    ['unsorted-authority', [create('x', { ...onA, keys: [...onA.keys, ...onA.keys] })], [C], `${A} repeats`],
    ['unreachable-threshold', [create('x', { ...onA, threshold: 2 })], [C], 'add up to 1'],
    ['malformed-authority', [create('x', { ...onA, threshold: 0 })], [C], 'at least 1'],
    ['reserved-permission', [create('eosio.x')], [C], 'start with "eosio."'],
    ['wrong-parent', [create('active', onA, '')], [C], 'must be owner'],
    ['unlinkable-action', [link('eosio', 'updateauth', 'owner')], [C], 'eosio::updateauth cannot be linked'],
    ['no-such-contract', [link('nobody', 'hi', 'owner')], [C], 'no account nobody'],
    ['already-linked', [link('dex', 'buy', 'owner'), link('dex', 'buy', 'owner')], [C], 'already linked dex::buy'],
    ['no-such-link', [byBob('unlinkauth', { code: 'dex', type: 'buy' })], [C], 'no link for dex::buy'],
    [
      'permission-in-use',
      [nativeAction('deleteauth', { account: 'alice', permission: 'trade' }, ALICE)],
      [A, B],
      'unlink dex::buy',
    ],
  ])('%s', (cause, actions, signers, words) => {
    const explanation = foreseeRefusal(view, actions, signedBy(...signers));
    expect(explanation).toMatchObject({ cause, summary: expect.stringContaining(words) });
    expect(JSON.parse(JSON.stringify(explanation))).toStrictEqual(explanation);
  });

  it('is not wrong-permission-key for a key that another action needs', () => {
    const actions = [transfer('alice'), call('dex::buy', 'alice@trade')];
    expect(foreseeRefusal(view, actions, signedBy(A, D)).cause).toBe('weight-short');
  });

  it('not-declared', () => {
    const refusal = (...wanted) => refusalOf(() => requireDeclared(view, transfer('bob@owner'), 'token', ...wanted));
    expect(refusal('bob')).toBeUndefined();
    expect(refusal('alice')).toMatchObject({
      message: 'missing authority of alice',
      explanation: { cause: 'not-declared' },
    });
    expect(refusal('bob', 'active').message).toBe('missing authority of bob/active');
  });

  it('no-such-delayed-transaction', () => {
    const cancel = nativeAction('canceldelay', { canceling_auth: ALICE, trx_id: ZERO_CHECKSUM }, ALICE);
    expect(refusalOf(() => checkAuthorization(view, [cancel], {})).explanation.cause).toBe(
      'no-such-delayed-transaction',
    );
  });

  it('same-transaction, when a wallet asks for the required keys', () => {
    const { explanation } = refusalOf(() => requiredKeys(view, [create('x'), transfer('bob@x')], keys(A, C), 0));
    expect(explanation.cause).toBe('same-transaction');
  });
});

describe('a signed transaction', () => {
  const HERE = '11'.repeat(32);
  const EOS = 'aca376f206b8fc25a6ed44dbdc66547c36c6c33e3a119ffbeaef943642f0e906';
  const transaction = makeTransaction({
    expiration: 0,
    ref_block_num: 0,
    ref_block_prefix: 0,
    actions: [transfer('alice')],
  });
  const signature = (label, chainId) => PackedTransaction.sign(transaction, chainId, [SECRETS[label]]).signatures[0];
  function explain(signatures, error = refusalOf(() => checkAuthorization(view, transaction.actions, {}))) {
    return explainRefusal(view, PackedTransaction.pack(transaction, signatures), HERE, error);
  }

  it('is wrong-chain if any signature is right for a well-known chain', () => {
    expect(explain([signature('A', ZERO_CHECKSUM)]).cause).toBe('wrong-chain');
    const { cause, summary } = explain([signature('A', HERE), signature('B', EOS)]);
    expect(cause).toBe('wrong-chain');
    expect(summary).toMatch(new RegExp(`${B}.*for EOS.*${HERE}`));
  });

  it('is not wrong-chain for a wrong key', () => {
    expect(explain([signature('F', EOS)]).cause).toBe('weight-short');
  });

  it('explains the refusals that come from outside the permission rules, if they are about authorization', () => {
    expect(explain([], new RepeatedSignerError(keys(A)[0])).cause).toBe('repeated-signature');
    expect(explain([], new ChainError('unauthorized_ram_usage_increase', 'no')).cause).toBe('ram-not-authorized');
    expect(explain([], new ChainError('expired_tx_exception', 'too late'))).toBeUndefined();
  });
});

describe('the tree', () => {
  it('shows each factor in the order tried', () => {
    const web = chainWith({
      alice: {
        active: { threshold: 5, factors: { [A]: 1, 'bob@active': 3, 'alice@active': 1, 'bob@gone': 1, 'wait 9': 2 } },
      },
      bob: { active: { factors: { [B]: 2, [C]: 1 } } },
    });
    expect(
      drawExplanation(foreseeRefusal(web, [transfer('alice')], signedBy(B)))
        .split('\n')
        .slice(2),
    ).toEqual([
      '  ✗ alice@active: 3 of 5',
      '  ├─ ✓ +3 bob@active: 2 of 1',
      `  │  ├─ ✓ +2 ${B}`,
      `  │  └─ · +1 ${C} (not needed)`,
      '  ├─ ✗ +2 a wait of 9 s',
      `  ├─ ✗ +1 ${A}`,
      '  ├─ ✗ +1 alice@active (leads back to itself)',
      '  └─ ✗ +1 bob@gone (does not exist)',
    ]);
  });

  it('is bounded, and still adds up', () => {
    const many = Array.from({ length: 300 }, (_, index) => formatPublicKey(PrivateKey.fromSeed(`${index}`).publicKey));
    const web = chainWith({ alice: { active: { threshold: 300, factors: many } } });
    const { tree } = foreseeRefusal(web, [transfer('alice')], signedBy(...many.slice(1)));
    expect([tree.factors.length, tree.omitted, tree.reached]).toEqual([199, 101, 299]);
  });

  it('is drawn without the control characters that a node may send', () => {
    const tree = { permission: 'a\u001b[2J', weight: 1, met: false };
    const drawn = drawExplanation({ cause: 'weight-short', summary: 'b\r\n\u009b\u202e', tree, fix: null });
    expect(drawn).toBe('weight-short: b����.\n\n  ✗ a�[2J');
  });
});

describe('a fix', () => {
  const inline = (web, level = 'alice') =>
    refusalOf(() => checkInlineAuthorization(web, 'dex', transfer(level)))?.explanation;

  it('for missing-code-grant adds the grant, and says what that risks', () => {
    const { cause, fix } = inline(view);
    expect(cause).toBe('missing-code-grant');
    expect(fix.command).toBe('oribi set account permission alice active dex --add-code -p alice@active');
    expect(fix.grants).toContain('spend its tokens');
    expect(inline(after(view, fix.actions))).toBeUndefined();
  });

  it.each([
    [{ active: [A, 'token@eosio.code'] }, 'went to another contract: token@eosio.code'],
    [{ trade: 'dex@eosio.code' }, 'on another permission, which does not count: alice@trade'],
    [{ active: { threshold: 2, factors: [A, B, 'dex@eosio.code'] } }, 'a weight of only 1 of 2'],
  ])('says where a grant went astray: %j', (alice, words) => {
    expect(inline(chainWith({ alice })).summary).toContain(words);
  });

  it('is signed by an ancestor if keys cannot satisfy the permission, and drops factors that are gone', () => {
    const web = chainWith({ alice: { active: ['token@eosio.code', 'dex@gone'] } });
    const { fix } = inline(web);
    expect(fix.command).toMatch(/^oribi set account permission alice active '\{.*\}' owner -p alice@owner$/);
    expect(
      foreseeRefusal(
        web,
        fix.actions.map((action) => actionFromJson(action)),
        signedBy(H),
      ),
    ).toBeUndefined();
  });

  it('for below-minimum links every action that needs it', () => {
    const actions = [transfer('alice@trade'), call('dex::exit', 'alice@trade')];
    const { fix } = foreseeRefusal(view, actions, signedBy(D));
    expect(fix.command).toBe(
      'oribi set action permission alice token transfer trade -p alice@active && ' +
        'oribi set action permission alice dex exit trade -p alice@active',
    );
    expect(fix.grants).toContain('alice@slow no longer may');
    expect(foreseeRefusal(after(view, fix.actions), actions, signedBy(D))).toBeUndefined();
  });

  it('is not offered where no link serves both declared permissions', () => {
    expect(foreseeRefusal(view, [transfer('alice@trade', 'alice@slow')], signedBy(G)).fix).toBeNull();
  });

  it('for same-transaction is the earlier changes, unless they too need splitting', () => {
    const actions = [create('x'), link('token', 'transfer', 'x'), transfer('bob@x')];
    const { fix } = foreseeRefusal(view, actions, signedBy(A, C));
    expect(foreseeRefusal(after(view, fix.actions), actions.slice(2), signedBy(A))).toBeUndefined();
    const threeSteps = [create('x'), create('y', onA, 'x'), create('z', onA, 'y')];
    expect(foreseeRefusal(view, threeSteps, signedBy(C))).toMatchObject({ cause: 'same-transaction', fix: null });
  });

  it('can be signed, and removes its cause, in random webs', () => {
    let fixes = 0;
    const levels = fc.constantFrom('ann@active', 'ann@one', 'ann@two', 'ben@one');
    const property = fc.property(randomWebs, fc.array(levels, { minLength: 1, maxLength: 2 }), (accounts, declared) => {
      const explain = (web) =>
        refusalOf(() => checkInlineAuthorization(web, 'cat', call('dex::buy', ...declared)))?.explanation;
      const web = chainWith(accounts);
      const { cause, fix } = explain(web);
      if (!fix) return;
      fixes++;
      const actions = fix.actions.map((action) => actionFromJson(action));
      const signers = requiredKeys(
        web,
        actions,
        Object.values(SECRETS).map(({ publicKey }) => publicKey),
        0,
      );
      expect(foreseeRefusal(web, actions, { keys: signers })).toBeUndefined();
      expect(explain(after(web, actions))?.cause).not.toBe(cause);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(fixes).toBeGreaterThan(50);
  });
});
