import { asUint, refusingAs } from '@oribi/protocol';
import { TOKEN_CONTRACT } from '../system/core-token.ts';
import { packAction } from './actions.ts';
import { Endpoint } from './endpoint.ts';
import { plain } from './input.ts';
import { consensusCallsOf, forceOn } from './producers.ts';
import { readOnly, readPushOptions, send } from './push.ts';
import { Reads } from './reads.ts';
import type { TestChain } from './test-chain.ts';
import type { ChainClient } from './types/client.ts';
import type { TestnetNode } from './types/nodes.ts';

/** A client of the node of that name, or else of the first that is running. */
export function clientOf(testChain: TestChain, node?: string): ChainClient {
  const { calls } = testChain;
  const reads = new Reads(testChain, node);
  const endpoint = new Endpoint(testChain, node);
  return {
    async push(given, options = {}) {
      // Copied now, since the caller may change them before their turn comes.
      const [actions, signing] = calls.runNow(() => [[plain(given)].flat(), readPushOptions(plain(options))] as const);
      return await calls.run(() =>
        send(testChain, (state) => actions.map((action) => packAction(state, action)), node, signing),
      );
    },
    read: <Value>(action: unknown) => calls.run(() => readOnly(testChain, plain(action), node)) as Promise<Value>,
    getRows: <Row>(contract: string, table: string, query = {}) =>
      calls.run(() => reads.rows(contract, table, query)) as Promise<Row[]>,
    getBalance: (account, symbol = 'SYS', contract = TOKEN_CONTRACT) =>
      calls.run(() => reads.balance(account, symbol, contract)),
    getAccount: (account) => calls.run(() => reads.account(account)),
    getInfo: () => calls.run(() => reads.info()),
    ...consensusCallsOf(testChain, node),
    fetch: (input, init) => endpoint.fetch(input, init),
    listen: (port = 0) =>
      calls.run(() => endpoint.listen(refusingAs('invalid_arg_exception', 'the port', () => asUint(16)(port)))),
  };
}

export function nodeHandleOf(testChain: TestChain, name: string): TestnetNode {
  const { calls } = testChain;
  let { role } = testChain.cluster.node(name).layout;
  return {
    name,
    // A node that was removed keeps the role that it was last seen in.
    get role() {
      return (role = testChain.driver.layout.find((node) => node.name === name)?.role ?? role);
    },
    ...clientOf(testChain, name),
    stop: () => calls.run(() => testChain.driver.stop(name)),
    kill: () => calls.run(() => testChain.driver.kill(name)),
    wipe: () => calls.run(() => testChain.driver.wipe(name)),
    start: () => calls.run(() => testChain.driver.start(name)),
    skew: (offsetMs) => calls.run(() => testChain.driver.skew(name, offsetMs)),
    lie: (lie) => calls.run(() => testChain.driver.lie(name, lie)),
    async force(given, options = {}) {
      const [actions, signing] = calls.runNow(() => [plain(given), plain(options)]);
      return await calls.run(() => forceOn(testChain, name, actions, signing));
    },
  };
}
