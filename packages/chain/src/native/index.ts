import { type NativeActionName, refuse } from '@oribi/protocol';
import type { RunningAction } from '../host/running-action.ts';
import { cancelDelay } from './canceldelay.ts';
import { newAccount } from './newaccount.ts';
import { deleteAuth, linkAuth, unlinkAuth, updateAuth } from './permissions.ts';
import { setAbi, setCode } from './setcode.ts';

const HANDLERS: Record<NativeActionName, (context: RunningAction) => void> = {
  newaccount: newAccount,
  setcode: setCode,
  setabi: setAbi,
  updateauth: updateAuth,
  deleteauth: deleteAuth,
  linkauth: linkAuth,
  unlinkauth: unlinkAuth,
  canceldelay: cancelDelay,
};

/** Runs the chain's own part of an action of `eosio`, if it has one. The contract on `eosio` runs after it. */
export function runNativeAction(context: RunningAction): void {
  const { name } = context.action;
  if (!Object.hasOwn(HANDLERS, name)) return;
  if (context.isReadOnly) refuse('action_validate_exception', `a read-only transaction cannot run ${name}`);
  HANDLERS[name as NativeActionName](context);
}
