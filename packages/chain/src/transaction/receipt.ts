import type { ActionReceipt } from '@oribi/consensus';
import {
  type Action,
  compareNames,
  type Name,
  permissionLevelCodec,
  type Digest,
  Hasher,
  actionCodec,
} from '@oribi/protocol';
import type { State } from '../state/state.ts';
import type { ActionTrace } from '../trace.ts';

const hasher = new Hasher();

/** Since ACTION_RETURN_VALUE it has two halves, so that a proof can show the data without the names, or the reverse. */
export function actionDigest(state: Pick<State, 'hasFeature'>, action: Action, returnValue: Uint8Array): Digest {
  if (!state.hasFeature('ACTION_RETURN_VALUE')) {
    actionCodec.write(hasher.reset(), action);
    return hasher.hash();
  }
  const names = hasher
    .reset()
    .name(action.account)
    .name(action.name)
    .list(action.authorization, permissionLevelCodec.write)
    .hash();
  const contents = hasher.reset().bytes(action.data).bytes(returnValue).hash();
  return hasher.reset().digest(names).digest(contents).hash();
}

function count(state: State, account: Name, received: number, authorized: number): number {
  const usage = state.usage(account);
  const receivedActions = usage.receivedActions + received;
  const authorizedActions = usage.authorizedActions + authorized;
  const { ramBytes, bandwidth } = usage;
  state.records.usage.replace(account, usage, { ramBytes, receivedActions, authorizedActions, bandwidth });
  return received ? receivedActions : authorizedActions;
}

/** An actor that is declared twice counts twice, and shows once. */
function countAuthorizers(state: State, { authorization }: Action): [Name, number][] {
  const sequences = authorization.map(({ actor }): [Name, number] => [actor, count(state, actor, 0, 1)]);
  return sequences.length < 2
    ? sequences
    : [...new Map(sequences)].sort(([left], [right]) => compareNames(left, right));
}

/** Numbers a delivery that has run. A read-only one takes no numbers. */
export function makeReceipt(
  state: State,
  { receiver, action }: ActionTrace,
  digest: Digest,
  isReadOnly: boolean,
): ActionReceipt {
  const { codeSequence, abiSequence } = state.account(action.account);
  return {
    actionDigest: digest,
    globalSequence: isReadOnly ? 0 : state.next('action'),
    receiverSequence: isReadOnly ? 0 : count(state, receiver, 1, 0),
    authSequences: countAuthorizers(state, action),
    codeSequence,
    abiSequence,
  };
}
