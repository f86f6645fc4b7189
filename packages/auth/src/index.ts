export { AuthError, isPlainNo } from './explain/auth-error.ts';
export type { Cause, Explanation, Fix, PermissionNode, TreeNode } from './explain/explanation.ts';
export { checkAuthorityFactors, checkAuthorityShape, sortAuthority } from './rules/authority.ts';
export { checkAuthorization, checkInlineAuthorization, checkLevel, type CheckOptions } from './rules/check.ts';
export { type Provided, satisfies } from './rules/checker.ts';
export { checkDeclaredExist, requireDeclared } from './rules/declared.ts';
export { minimumPermission } from './rules/links.ts';
export { requiredKeys } from './rules/required-keys.ts';
export * from './view.ts';
