import { formatLevel, formatPublicKey, type Name, SYSTEM_ACCOUNT } from '@oribi/protocol';
import { describePowers } from '../explain/powers.ts';
import { listed } from '../explain/words.ts';
import { canBeFactor } from '../rules/authority.ts';
import { satisfies } from '../rules/checker.ts';
import { isSameLevel, levelOf, lineageOf } from '../rules/hierarchy.ts';
import { ANY_PERMISSION, CODE_PERMISSION, formatAction, OWNER } from '../rules/names.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Permission } from '../view.ts';
import { soleControllers } from './control.ts';
import { isSatisfiable } from './lock-out.ts';
import { requireAccount, whoCan } from './who-can.ts';

export type FindingKind =
  'lock-out' | 'no-key-needed' | 'cycle' | 'missing-factor' | 'too-deep' | 'single-key' | 'code-grant' | 'any-link';

/** Something about an account's permissions that its owner should know. */
export interface Finding {
  readonly kind: FindingKind;
  /** As `alice@active`. */
  readonly permission: string;
  readonly message: string;
}

/** Gives a message for each thing that it finds. */
type Inspection = (view: AccountView, permission: Permission) => string[];

const nameOf = (permission: Permission): string => formatLevel(levelOf(permission));

const lockOut: Inspection = (view, permission) => {
  if (isSatisfiable(view, levelOf(permission))) return [];
  const outlook =
    permission.name === OWNER ? 'and it has no parent that could fix it' : 'so only an ancestor can fix it';
  return [`no keys, wait or contract can satisfy it, ${outlook}`];
};

const noKeyNeeded: Inspection = (view, permission) =>
  satisfies(view, levelOf(permission), { delayMs: Infinity }) ? ['waiting alone satisfies it, so anyone can'] : [];

const cycle: Inspection = (view, permission) =>
  reachOf(view, [levelOf(permission)], Infinity)
    .permissions.filter(({ authority }) =>
      authority.accounts.some((factor) => isSameLevel(factor.permission, levelOf(permission))),
    )
    .map((last) => `it leads back to itself through a factor of ${nameOf(last)}, and a cycle adds no weight`);

const missingFactor: Inspection = (view, permission) =>
  reachOf(view, [levelOf(permission)]).permissions.flatMap((holder) =>
    holder.authority.accounts
      .filter((factor) => !canBeFactor(view, factor.permission))
      .map(({ permission: level }) => {
        const risk = `it adds no weight until ${level.actor} makes a permission of that name`;
        return `${nameOf(holder)} names ${formatLevel(level)}, which does not exist: ${risk}`;
      }),
  );

const tooDeep: Inspection = (view, permission) =>
  reachOf(view, [levelOf(permission)]).tooDeep.map(
    (level) =>
      `${formatLevel(level)} never counts: the chain follows a path of at most ${view.maxAuthorityDepth} permissions`,
  );

function isMultisig({ authority: { threshold, keys, accounts } }: Permission): boolean {
  const signers = [...keys, ...accounts.filter(({ permission }) => permission.permission !== CODE_PERMISSION)];
  return signers.length > 1 && signers.some(({ weight }) => weight < threshold);
}

const singleKey: Inspection = (view, permission) =>
  (isMultisig(permission) ? soleControllers(view, permission) : []).map((key) => {
    const held = lineageOf(view, permission).find((step) => satisfies(view, levelOf(step), { keys: [key] }));
    const how = held ? `satisfies ${nameOf(held)}` : 'can rewrite enough of the permissions that it rests on';
    return `it asks for several signers, but ${formatPublicKey(key)} alone ${how}`;
  });

function describeReplacers(view: AccountView, contract: Name): string {
  if (!view.hasAccount(contract)) return `whoever creates the account ${contract}`;
  const { key_sets: sets, contracts } = whoCan(view, contract, SYSTEM_ACCOUNT, 'setcode');
  const replacers = [...contracts.map((name) => `the contract ${name}`), ...sets.map((set) => set.join(' + '))];
  return listed(replacers, 'or') || 'no one';
}

const codeGrant: Inspection = (view, permission) =>
  reachOf(view, [levelOf(permission)]).grants.map((grant) => {
    const power = satisfies(view, levelOf(permission), { levels: [grant], delayMs: Infinity })
      ? `may ${describePowers(view, permission)}`
      : 'has a grant that is too light to satisfy it';
    return `the contract ${grant.actor} ${power}. Its code can be replaced by ${describeReplacers(view, grant.actor)}`;
  });

const INSPECTIONS: readonly (readonly [FindingKind, Inspection])[] = [
  ['lock-out', lockOut],
  ['no-key-needed', noKeyNeeded],
  ['cycle', cycle],
  ['missing-factor', missingFactor],
  ['too-deep', tooDeep],
  ['single-key', singleKey],
  ['code-grant', codeGrant],
];

export function audit(view: AccountView, account: Name): Finding[] {
  requireAccount(view, account);
  const inPermissions = INSPECTIONS.flatMap(([kind, inspect]) =>
    view
      .permissionsOf(account)
      .flatMap((permission) =>
        inspect(view, permission).map((message) => ({ kind, permission: nameOf(permission), message })),
      ),
  );
  const inLinks = view
    .linksOf(account)
    .filter(({ requirement }) => requirement === ANY_PERMISSION)
    .map(({ contract, action }): Finding => ({
      kind: 'any-link',
      permission: `${account}@${ANY_PERMISSION}`,
      message: `every permission of ${account}, however weak, may send ${formatAction(contract, action)} and relink it`,
    }));
  return [...inPermissions, ...inLinks];
}
