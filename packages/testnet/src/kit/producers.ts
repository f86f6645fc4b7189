// The kit's side of what steering/ does: it reads a test's arguments, and signs with the testnet's keys.
import { asList, asString, optionalField, parseChecksum256, parseName } from '@oribi/protocol';
import { policyProposalOn } from '../steering/finalizer-policy.ts';
import { force } from '../steering/force.ts';
import { addNode, failOver, firstRunning, removeNode, rotateKey } from '../steering/operations.ts';
import { authorityIn, type Governor, producerNamesOf, proposalOn, schedulesOn } from '../steering/schedule.ts';
import { stateOf as statusOf } from '../steering/transactions.ts';
import { packAction } from './actions.ts';
import { fail } from './errors.ts';
import { withFields } from './input.ts';
import { privateKeyOf } from './keyring.ts';
import { send, stateOf } from './push.ts';
import type { TestChain } from './test-chain.ts';
import type { ChainClient } from './types/client.ts';
import type { Forced } from './types/consensus.ts';
import type { TestnetNode } from './types/nodes.ts';
import type { ProducerControls } from './types/producers.ts';

function governorOf({ driver, keyring }: TestChain, leaving?: string): Governor {
  return { via: firstRunning(driver, leaving), keys: keyring.publicKeys.map((key) => keyring.find(key)!) };
}

export function producerControlsOf(testChain: TestChain, handleOf: (name: string) => TestnetNode): ProducerControls {
  const { calls } = testChain;
  const add = (role: TestnetNode['role'], wished: unknown): Promise<TestnetNode> =>
    calls.run(async () => {
      const wish = { role, name: wished === undefined ? undefined : asString(wished) };
      const before = (await stateOf(testChain)).clone();
      const name = await addNode(testChain.session, governorOf(testChain), wish);
      if (role === 'producer' && !before.hasAccount(name)) testChain.keyring.addBootAccount(name);
      return handleOf(name);
    });
  return {
    addProducer: (name) => add('producer', name),
    addRelay: (name) => add('relay', name),
    removeNode: (name) => calls.run(() => removeNode(testChain.session, governorOf(testChain, name), asString(name))),
    rotateSigningKey: (producer) =>
      calls.run(() => rotateKey(testChain.session, governorOf(testChain), asString(producer))),
    failOver: (producer, standby) =>
      calls.run(() => failOver(testChain.session, asString(producer), asString(standby))),
  };
}

export function consensusCallsOf(
  testChain: TestChain,
  node: string | undefined,
): Pick<ChainClient, 'getSchedule' | 'getTransactionStatus' | 'setSchedule' | 'setFinalizers'> {
  const onNode = <T>(work: (name: string) => Promise<T>): Promise<T> =>
    testChain.calls.run(() => work(testChain.relay(node).name));
  return {
    getTransactionStatus: (id) => onNode((name) => statusOf(testChain.session, name, parseChecksum256(id))),
    getSchedule: () =>
      onNode(async (name) => {
        const { active, pending, proposed } = await schedulesOn(testChain.session, name);
        return {
          active: producerNamesOf(active),
          pending: pending && producerNamesOf(pending),
          proposed: proposed && producerNamesOf(proposed),
        };
      }),
    setSchedule: (given) =>
      onNode(async (name) => {
        const producers = asList(parseName)(given).map((account) => authorityIn(testChain.driver.layout, account));
        if (producers.length === 0) fail('a schedule needs at least one producer');
        const proposal = await proposalOn(testChain.session, name, producers);
        return send(testChain, () => [proposal], name);
      }),
    setFinalizers: (producers, options = {}) =>
      onNode(async (name) => {
        const { policySchema, readBy } = await import('../expect/index.ts');
        const content = { ...withFields("setFinalizers's options", options, ['threshold']), producers };
        const wish = readBy(policySchema, { content, fail: (_, message) => fail(message) }, 'the finalizers');
        const proposal = await policyProposalOn(testChain.session, name, wish);
        return send(testChain, () => [proposal], name);
      }),
  };
}

export async function forceOn(testChain: TestChain, via: string, given: unknown, options: unknown): Promise<Forced> {
  const keys = optionalField(withFields("force's options", options, ['keys']), 'keys', asList(privateKeyOf));
  const state = await stateOf(testChain, via);
  const actions = [given].flat().map((action) => packAction(state, action));
  if (actions.length === 0) fail('there is nothing to force: a transaction needs at least one action');
  return force(testChain.session, { via, actions, keys: keys ?? [] });
}
