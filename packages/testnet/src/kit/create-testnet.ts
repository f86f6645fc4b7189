import type { State } from '@oribi/chain';
import type { Action } from '@oribi/protocol';
import { describeSystem } from '../system/companions.ts';
import {
  codeGrant,
  existingLevel,
  funding,
  linking,
  newAccounts,
  permissionChange,
  unlinking,
  withNeededResources,
} from './accounts.ts';
import { readAuthority } from './authority.ts';
import { booted } from './booted.ts';
import { publicError } from './calls.ts';
import { deployment } from './deploy.ts';
import { fail } from './errors.ts';
import { expectationsOf } from './expectations.ts';
import { faultsOf } from './faults.ts';
import { waitForIrreversible } from './finality.ts';
import { clientOf, nodeHandleOf } from './handles.ts';
import { existingAccount, pathOf, plain, refuseOptions } from './input.ts';
import { pairOf, privateKeyOf } from './keyring.ts';
import { readOptions } from './options.ts';
import { producerControlsOf } from './producers.ts';
import { send } from './push.ts';
import { TestChain, type TestChainSnapshot } from './test-chain.ts';
import { advanceTime, produceBlocks } from './time.ts';
import type { TestnetNode } from './types/nodes.ts';
import type { Snapshot, Testnet, TestnetOptions } from './types/testnet.ts';
import type { Trace } from './types/transactions.ts';

/**
 * Boots a chain in this process. It has `eosio`, `eosio.token` with `SYS`, `eosio.msig` and the producers' accounts.
 *
 * @example
 * ```ts
 * const net = await createTestnet(); // or { producers: 4, relays: 1, seed: 7 }
 * await net.createAccounts('alice', 'bob');
 * await net.fund('alice', '10.0000 SYS');
 * await net.close();
 * ```
 */
export async function createTestnet(options: TestnetOptions = {}): Promise<Testnet> {
  try {
    const settings = readOptions(options);
    if (settings.chain.system) settings.log?.(`booting ${describeSystem(settings.chain.system)}`);
    return testnetOf(new TestChain(settings, await booted(settings.chain)));
  } catch (error) {
    throw publicError(error);
  }
}

function testnetOf(testChain: TestChain): Testnet {
  const { calls } = testChain;
  const handles = new Map<string, TestnetNode>();
  const handleOf = (given: string): TestnetNode => {
    const { name } = testChain.cluster.node(given);
    if (!handles.has(name)) handles.set(name, nodeHandleOf(testChain, name));
    return handles.get(name)!;
  };
  const saved = new WeakMap<Snapshot, TestChainSnapshot>();
  const transact = (call: string, spare: unknown[], build: (state: State) => Action | Action[]): Promise<Trace> =>
    calls.run(() => {
      refuseOptions(call, spare);
      return send(testChain, (state) => [build(state)].flat());
    });

  return {
    chainId: testChain.relay().chainId,
    ...clientOf(testChain),

    key: (label) => calls.runNow(() => pairOf(testChain.keyring.holdLabelled(label))),
    importKey: (privateKey) => calls.runNow(() => pairOf(testChain.keyring.hold(privateKeyOf(privateKey)))),

    createAccounts: (...accounts) =>
      transact('createAccounts', [], (state) =>
        withNeededResources(testChain, state, newAccounts(accounts, testChain.keyring)),
      ),
    fund: (account, quantity, ...spare: unknown[]) =>
      transact('fund', spare, (state) => funding(state, account, plain(quantity))),
    deploy: (account, contract, ...spare: unknown[]) =>
      transact('deploy', spare, (state) => deployment(state, account, contract)),
    setPermission: (permission, authority, parent, ...spare: unknown[]) =>
      transact('setPermission', spare, (state) => {
        const wanted = authority === null ? null : readAuthority(plain(authority), testChain.keyring);
        return permissionChange(state, existingLevel(state, permission), wanted, parent);
      }),
    link: (permission, contract, action, ...spare: unknown[]) =>
      transact('link', spare, (state) => linking(existingLevel(state, permission), contract, action)),
    unlink: (account, contract, action, ...spare: unknown[]) =>
      transact('unlink', spare, (state) => unlinking(existingAccount(state, account), contract, action)),
    grantCode: (permission, contract, ...spare: unknown[]) =>
      transact('grantCode', spare, (state) => codeGrant(state, existingLevel(state, permission), contract)),
    // The YAML parser loads only for a test that needs it.
    applyPermissions: (file) =>
      calls.run(async () => (await import('./apply-permissions.ts')).applyPermissions(testChain, pathOf(file))),

    now: () => calls.runNow(() => new Date(testChain.cluster.clock.nowMs())),
    produceBlocks: (count = 1) => calls.run(() => produceBlocks(testChain.cluster, testChain.relay(), count)),
    advanceTime: (by) => calls.run(() => advanceTime(testChain.cluster, by)),
    waitForIrreversible: () =>
      calls.run(() => waitForIrreversible(testChain.cluster, testChain.relay(), testChain.sent)),

    snapshot: () =>
      calls.run(async () => {
        const snapshot = Object.freeze({ time: new Date(testChain.cluster.clock.nowMs()) });
        saved.set(snapshot, await testChain.snapshot());
        return snapshot;
      }),
    restore: (snapshot) =>
      calls.run(() =>
        testChain.restore(
          saved.get(snapshot) ??
            fail('this is not a snapshot of this testnet: pass what its own snapshot() resolved with'),
        ),
      ),

    get nodes() {
      return testChain.cluster.nodes.map(({ name }) => handleOf(name));
    },
    node: (name) => calls.runNow(() => handleOf(name)),
    ...faultsOf(testChain),
    ...producerControlsOf(testChain, handleOf),
    ...expectationsOf(testChain),

    close: () => calls.close(() => testChain.close()),
  };
}
