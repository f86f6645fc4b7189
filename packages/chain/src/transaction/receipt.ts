import {
  type Action,
  compareNames,
  type Name,
  permissionLevelCodec,
  sha256,
  Writer,
  actionCodec,
} from '@oribi/protocol';
import type { State } from '../state/state.ts';
import type { ActionReceipt, ActionTrace } from '../trace.ts';

const scratch = new Writer(1024);

/** Since ACTION_RETURN_VALUE it has two halves, so that a proof can show the data without the names, or the reverse. */
export function actionDigest(state: Pick<State, 'hasFeature'>, action: Action, returnValue: Uint8Array): Uint8Array {
  if (!state.hasFeature('ACTION_RETURN_VALUE')) {
    actionCodec.write(scratch.reset(), action);
    return sha256(scratch.finish());
  }
  const names = sha256(
    scratch
      .reset()
      .name(action.account)
      .name(action.name)
      .list(action.authorization, permissionLevelCodec.write)
      .finish(),
  );
  const contents = sha256(scratch.reset().bytes(action.data).bytes(returnValue).finish());
  return sha256(scratch.reset().raw(names).raw(contents).finish());
}

function count(state: State, account: Name, received: number, authorized: number): number {
  const usage = state.usage(account);
  const receivedActions = usage.receivedActions + received;
  const authorizedActions = usage.authorizedActions + authorized;
  state.trees.usage.replace(account, usage, { ramBytes: usage.ramBytes, receivedActions, authorizedActions });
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
  digest: Uint8Array,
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

/** A leaf of the action root. */
export function actionReceiptDigest(receiver: Name, receipt: ActionReceipt): Uint8Array {
  scratch
    .reset()
    .name(receiver)
    .raw(receipt.actionDigest)
    .safeInt64(receipt.globalSequence)
    .safeInt64(receipt.receiverSequence);
  scratch.list(receipt.authSequences, (writer, [actor, sequence]) => writer.name(actor).safeInt64(sequence));
  return sha256(scratch.varuint32(receipt.codeSequence).varuint32(receipt.abiSequence).finish());
}
