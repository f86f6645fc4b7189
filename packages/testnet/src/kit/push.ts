import { strandedWarning } from '@oribi/api';
import { AuthError, reachOf, requiredKeys } from '@oribi/auth';
import type { State } from '@oribi/chain';
import { signTransaction, type Validity } from '@oribi/client/transaction';
import { type Action, asList, asUint, optionalField, type PrivateKey, type Transaction } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { packAction } from './actions.ts';
import { fail } from './errors.ts';
import { withFields } from './input.ts';
import { type Keyring, privateKeyOf } from './keyring.ts';
import { logLine } from './log.ts';
import { reachesProducer } from './reach.ts';
import type { TestChain } from './test-chain.ts';
import { outcomeOf } from './trace.ts';
import type { Trace } from './types/transactions.ts';
import { answerOf } from './waiting.ts';

/** As words of NET, 2 MiB: more than a transaction can take, so a limit from here up never binds. */
const LOOSE_NET_WORDS = 2 ** 18;

interface Signing {
  readonly keys?: readonly PrivateKey[];
  readonly delaySec?: number;
}

export function readPushOptions(given: unknown): Signing {
  const options = withFields("push's options", given, ['keys', 'delaySec']);
  return {
    keys: optionalField(options, 'keys', asList(privateKeyOf)),
    delaySec: optionalField(options, 'delaySec', asUint(32)),
  };
}

/** If the keys held are not enough, all that bear on it sign, so that the chain itself says what is missing. */
function signersFor(state: State, { actions, delay_sec }: Transaction, keyring: Keyring): PrivateKey[] {
  const declared = actions.flatMap(({ authorization }) => authorization);
  let keys = reachOf(state, declared).keys.filter((key) => keyring.find(key));
  try {
    keys = requiredKeys(state, actions, keys, delay_sec * 1000);
  } catch (error) {
    if (!(error instanceof AuthError)) throw error;
  }
  return keys.map((key) => keyring.find(key)!);
}

function validityAt({ chainId, environment, ledger }: RelayNode, state: State): Validity {
  const lifetimeSec = state.config.max_transaction_lifetime / 2;
  const expiration = Math.floor(environment.clock.nowMs() / 1000 + lifetimeSec);
  return { chainId, referenceId: ledger.irreversible.id, expiration };
}

/** Read it at once: it changes with the next transaction. */
export const stateOf = (testChain: TestChain, node?: string): Promise<State> =>
  answerOf(testChain.cluster, testChain.relay(node).pending.state());

/** Signs and sends the actions that `build` makes of the node's present state. */
export async function send(
  testChain: TestChain,
  build: (state: State) => readonly Action[],
  node?: string,
  { keys, delaySec = 0 }: Signing = {},
): Promise<Trace> {
  const relay = testChain.relay(node);
  const request = relay.pending.state().then(async (state) => {
    const actions = build(state);
    if (actions.length === 0) fail('there is nothing to push: a transaction needs at least one action');
    // The clock may stand still, so the NET limit is what tells two pushes of the same action apart.
    const content = { actions, delay_sec: delaySec, max_net_usage_words: LOOSE_NET_WORDS + testChain.pushCount };
    const signers = keys ?? ((transaction: Transaction) => signersFor(state, transaction, testChain.keyring));
    return outcomeOf(state, await relay.submit(signTransaction(validityAt(relay, state), content, signers)));
  });
  const trace = await answerOf(testChain.cluster, request);
  testChain.pushCount++;
  if (reachesProducer(testChain.cluster, relay.name)) return trace;
  const warning = strandedWarning(`every producer is down or cut off from ${relay.name}`);
  testChain.settings.log?.(logLine(relay.name, { id: trace.id }, warning));
  return { ...trace, warning };
}

export async function readOnly(testChain: TestChain, given: unknown, node?: string): Promise<unknown> {
  const relay = testChain.relay(node);
  const state = await stateOf(testChain, node);
  const fields = withFields('a read-only action', given, ['account', 'name', 'data']);
  const action = packAction(state, { ...fields, authorization: [] });
  const packed = signTransaction(validityAt(relay, state), { actions: [action] }, []);
  return outcomeOf(state, await answerOf(testChain.cluster, relay.try(packed, 'read-only'))).returnValue;
}
