// Antelope's permission rules, over a read-only view of accounts (view.ts) and with no I/O. rules/ decides as nodeos
// does, and explain/ says why it refused. reason/ asks what could ever be authorized, and file/ plans a permissions
// file; both rehearse changes on a Draft. accounts/ builds a view from a node's answers.
export {
  type AskChain,
  askChainFacts,
  askContractActions,
  type AskedFacts,
  type ChainFacts,
} from './accounts/chain-facts.ts';
export { accountsNamedBy, fetchWithDelegates, MAX_ACCOUNTS_LOADED } from './accounts/load.ts';
export { viewOfJson } from './accounts/snapshot.ts';
export { withCode, withoutCode } from './code-grant.ts';
export { changesPermissions } from './draft.ts';
export { AuthError, isPlainNo } from './explain/auth-error.ts';
export { commandAt, commandLine, makeFix } from './explain/command.ts';
export { type ContractCheck, explainContractCheck, explainNotPrivileged } from './explain/contract-check.ts';
export { drawExplanation, SHORTCUT_NOTES } from './explain/draw.ts';
export type { Cause, Explanation, Fix, PermissionNode, TreeNode } from './explain/explanation.ts';
export { refusalMessages, withoutExplanation } from './explain/messages.ts';
export { explainRefusal } from './explain/refusal.ts';
export { withDevKeys } from './file/dev-keys.ts';
export type { Difference } from './file/diff.ts';
export { PermissionsFileError } from './file/entry.ts';
export { accountsInFile, type Plan, planFile } from './file/plan.ts';
export { pullDocument } from './file/pull.ts';
export { type PermissionsFile, readPermissionsFile } from './file/read.ts';
export { audit, describeStrayLink, type Finding } from './reason/audit.ts';
export { type Forecast, foreseeRefusal, foreseeSigned, foreseeUnsigned } from './reason/foresee.ts';
export { accountAtRisk, findLockOuts, type LockOut, lockOutsBetween, viewAfter } from './reason/lock-out.ts';
export { describeDelayedPath, type WhoCan, whoCan } from './reason/who-can.ts';
export { checkAuthorityFactors, checkAuthorityShape, sortAuthority } from './rules/authority.ts';
export { checkLink, checkPermissionDeletion, checkPermissionUpdate, checkUnlink } from './rules/changes.ts';
export { checkAuthorization, checkInlineAuthorization, checkLevel, type CheckOptions } from './rules/check.ts';
export { type Provided, satisfies } from './rules/checker.ts';
export { checkDeclaredExist, checkNothingDeclared, refuseDeletedDeclared, requireDeclared } from './rules/declared.ts';
export { getPermission, levelOf } from './rules/hierarchy.ts';
export { minimumPermission, sufficientPermissions } from './rules/links.ts';
export { reachOf } from './rules/reach.ts';
export { requiredKeys } from './rules/required-keys.ts';
export * from './view.ts';
