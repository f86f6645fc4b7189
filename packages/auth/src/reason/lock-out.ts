import { type Action, ChainError, decodeNative, type Name, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { Draft } from '../draft.ts';
import { OWNER } from '../rules/names.ts';
import type { AccountView } from '../view.ts';
import { Liveness } from './liveness.ts';

/** An account whose owner nothing would satisfy, and the reasons that its factors do not show. */
export interface LockOut {
  readonly account: Name;
  readonly obstacles: readonly string[];
}

/** The account whose permissions or code the action changes in a way that could lock it, or another, out. */
export function accountAtRisk({ account, name, data }: Action): Name | undefined {
  if (account !== SYSTEM_ACCOUNT) return undefined;
  if (name === 'updateauth' || name === 'deleteauth') return decodeNative(name, data).account;
  if (name !== 'setcode') return undefined;
  const setcode = decodeNative(name, data);
  return setcode.code.length === 0 ? setcode.account : undefined;
}

function noteCode(draft: Draft, { account, name, data }: Action): void {
  if (account !== SYSTEM_ACCOUNT || !draft.contractFacts || (name !== 'newaccount' && name !== 'setcode')) return;
  const codeless = new Set(draft.contractFacts.codeless);
  if (name === 'newaccount') codeless.add(decodeNative(name, data).name);
  else {
    const setcode = decodeNative(name, data);
    if (setcode.code.length === 0) codeless.add(setcode.account);
    else codeless.delete(setcode.account);
  }
  draft.contractFacts = { ...draft.contractFacts, codeless };
}

/**
 * The view after the actions. One that the rules refuse here is passed over, and does not excuse the others: the view
 * may lack what makes the chain accept it, such as the links that an old node hides.
 */
export function viewAfter(view: AccountView, actions: readonly Action[]): AccountView {
  const draft = new Draft(view);
  let hasContractRun = false;
  for (const action of actions) {
    try {
      draft.apply(action);
      noteCode(draft, action);
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      if (hasContractRun) assumeOwnerUpdate(draft, action);
    }
    hasContractRun ||= action.account !== SYSTEM_ACCOUNT;
  }
  return draft;
}

/** A contract may have made an account or a permission that the new owner names, so the chain may yet accept it. */
function assumeOwnerUpdate(draft: Draft, { account, name, data }: Action): void {
  if (account !== SYSTEM_ACCOUNT || name !== 'updateauth') return;
  const update = decodeNative(name, data);
  if (update.permission !== OWNER) return;
  draft.setPermission({ account: update.account, name: OWNER, parent: '', authority: update.auth });
}

/** Those of the accounts whose owner nothing could satisfy in `after`, unless that is so in `before` too. */
export function lockOutsBetween(before: AccountView, after: AccountView, accounts: readonly Name[]): LockOut[] {
  const [livenessBefore, livenessAfter] = [new Liveness(before), new Liveness(after)];
  return [...new Set(accounts)].flatMap((account) => {
    const [oldOwner, owner] = [before.findPermission(account, OWNER), after.findPermission(account, OWNER)];
    const obstacles = owner && livenessAfter.obstaclesTo(owner);
    if (!obstacles) return [];
    if (!oldOwner || !livenessBefore.obstaclesTo(oldOwner)) return { account, obstacles };
    // An owner that was too deep to sign for could still be met through proposals, and may now lose that too.
    return livenessBefore.isLive(oldOwner) && !livenessAfter.isLive(owner) ? { account, obstacles } : [];
  });
}

/** Those of the accounts that the actions would lock out. */
export function findLockOuts(view: AccountView, actions: readonly Action[], accounts: readonly Name[]): Name[] {
  return lockOutsBetween(view, viewAfter(view, actions), accounts).map(({ account }) => account);
}
