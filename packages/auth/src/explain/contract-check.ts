// A contract that asks the chain about authorization hears only yes or no, so its own refusal cannot say why.
import {
  type Action,
  type ChainError,
  formatLevel,
  type Name,
  type PermissionLevel,
  type PublicKey,
  SYSTEM_ACCOUNT,
  Writer,
} from '@oribi/protocol';
import { ACTIVE } from '../rules/names.ts';
import { leastSignable } from '../rules/reach.ts';
import type { AccountView } from '../view.ts';
import { AuthError } from './auth-error.ts';
import { commandLine, makeFix } from './command.ts';
import type { Explanation, Fix } from './explanation.ts';
import { listed, listedKeys } from './words.ts';

/** A call of `check_transaction_authorization` or `check_permission_authorization`, and its answer. */
export interface ContractCheck {
  /** The transaction's actions, or the permission. */
  readonly subject: readonly Action[] | PermissionLevel;
  readonly keys: readonly PublicKey[];
  readonly levels: readonly PermissionLevel[];
  /** Undefined if the answer was yes. */
  readonly refusal: AuthError | undefined;
}

/** What the last check that `contract` made has to do with `error`, which then ended its action. */
export function explainContractCheck(
  view: AccountView,
  contract: Name,
  check: ContractCheck,
  error: ChainError,
): Explanation | undefined {
  if (!check.refusal) return explainUnprivileged(view, contract, check, error);
  const isAssertion = error.name === 'eosio_assert_message_exception' || error.name === 'eosio_assert_code_exception';
  if (!isAssertion) return undefined;
  const { explanation } = check.refusal;
  return { ...explanation, summary: `${contract} asked ${questionOf(check)}, and was told no: ${explanation.summary}` };
}

function questionOf({ subject, keys, levels }: ContractCheck): string {
  const goal = 'actor' in subject ? `${formatLevel(subject)} is satisfied` : 'a transaction is authorized';
  const means = [listed(levels.map(formatLevel)), listedKeys(keys)].filter(Boolean).join(', with ');
  return `whether ${goal} ${means ? `by ${means}` : 'with no approval or key'}`;
}

/** A multisig sends what its approvals authorize. A grant of its `eosio.code` would serve only this one permission. */
function explainUnprivileged(
  view: AccountView,
  contract: Name,
  { subject, keys }: ContractCheck,
  error: ChainError,
): Explanation | undefined {
  if (keys.length > 0 || 'actor' in subject) return undefined;
  // The approval that makes them suffice adds the time to the proposer's row, so that fails before any `exec` can.
  if (error.name === 'unauthorized_ram_usage_increase') return explainNotPrivileged(view, contract);
  if (!(error instanceof AuthError) || error.name !== 'unsatisfied_authorization') return undefined;
  const { tree } = error.explanation;
  const isRefused = (level: PermissionLevel): boolean => formatLevel(level) === tree?.permission;
  const isProposed = subject.some(({ authorization }) => authorization.some(isRefused));
  return isProposed ? explainNotPrivileged(view, contract) : undefined;
}

/** For a multisig contract that cannot run a proposal whose approvals suffice. */
export function explainNotPrivileged(view: AccountView, contract: Name): Explanation {
  return {
    cause: 'not-privileged',
    summary:
      `the approvals suffice, but ${contract} is not privileged, and only a privileged contract can act for those ` +
      `who approved. ${SYSTEM_ACCOUNT} makes it so with setpriv`,
    tree: null,
    fix: privilegeFix(view, contract),
  };
}

function privilegeFix(view: AccountView, contract: Name): Fix | null {
  const active = view.findPermission(SYSTEM_ACCOUNT, ACTIVE);
  const signer = active && leastSignable(view, active);
  if (!signer) return null;
  const data = new Writer().name(contract).uint8(1).finish();
  const action = { account: SYSTEM_ACCOUNT, name: 'setpriv', authorization: [signer], data };
  return makeFix(
    [action],
    `the code on ${contract}, and any code that later replaces it, may do anything as any account`,
    [commandLine(['push', 'action', SYSTEM_ACCOUNT, 'setpriv', JSON.stringify([contract, 1])], action)],
  );
}
