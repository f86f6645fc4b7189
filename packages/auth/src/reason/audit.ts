import {
  formatLevel,
  formatPublicKey,
  type Name,
  nearest,
  type PermissionLevel,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { describePowers } from '../explain/powers.ts';
import { canBeFactor } from '../rules/authority.ts';
import { satisfies } from '../rules/checker.ts';
import { isSameLevel, levelOf, lineageOf } from '../rules/hierarchy.ts';
import { requireAccount } from '../rules/links.ts';
import { ANY_PERMISSION, CODE_PERMISSION, formatAction, OWNER } from '../rules/names.ts';
import { reachOf } from '../rules/reach.ts';
import type { AccountView, Link, Permission } from '../view.ts';
import { soleControllers } from './control.ts';
import { describeWaits, hasMultisig, Liveness, longestDelayMs, sumOfWeights, takesDelays } from './liveness.ts';
import { describeWhoCan, whoCan } from './who-can.ts';

export type FindingKind =
  | 'lock-out'
  | 'no-key-needed'
  | 'cycle'
  | 'missing-factor'
  | 'too-deep'
  | 'single-key'
  | 'code-grant'
  | 'any-link'
  | 'dead-factor'
  | 'unknown-action';

/** Something about an account's permissions that its owner should know. */
export interface Finding {
  readonly kind: FindingKind;
  /** As `alice@active`. */
  readonly permission: string;
  readonly message: string;
}

/** Gives a message for each thing that it finds. */
type Inspection = (view: AccountView, permission: Permission, liveness: Liveness) => string[];

const nameOf = (permission: Permission): string => formatLevel(levelOf(permission));

const lockOut: Inspection = (_view, permission, liveness) => {
  const obstacles = liveness.obstaclesTo(permission);
  if (!obstacles) return [];
  const outlook =
    permission.name === OWNER ? 'and it has no parent that could fix it' : 'so only an ancestor can fix it';
  const reasons = obstacles.length > 0 ? `: ${obstacles.join('; ')}` : '';
  return [`no keys, wait or contract can satisfy it, ${outlook}${reasons}`];
};

/** A permission that works without them still lacks the spare way in that its holder counts on. */
const deadFactor: Inspection = (view, permission, liveness) => {
  if (liveness.obstaclesTo(permission)) return [];
  const { threshold, keys, accounts, waits } = permission.authority;
  const delegates = accounts.filter((factor) => factor.permission.permission !== CODE_PERMISSION);
  const isDead = ({ actor, permission: name }: PermissionLevel): boolean => {
    if (name === CODE_PERMISSION) return view.hasAccount(actor) && !liveness.canRun(actor);
    const delegate = view.findPermission(actor, name);
    return !!delegate && !liveness.isLive(delegate);
  };
  const isProposable = hasMultisig(view) && sumOfWeights([...delegates, ...waits]) >= threshold;
  const hasDeadWaits = waits.length > 0 && view.maxDelaySec > 0 && !takesDelays(view) && !isProposable;
  return [
    ...keys
      .filter(({ key }) => !liveness.canSign(key))
      .map(({ key }) => `no private key exists for ${formatPublicKey(key)}`),
    ...accounts
      .filter((factor) => isDead(factor.permission))
      .map((factor) => `nothing can satisfy its factor ${formatLevel(factor.permission)}`),
    ...(hasDeadWaits ? [`its waits do not help to satisfy it: ${describeWaits(view)}`] : []),
  ];
};

const noKeyNeeded: Inspection = (view, permission) => {
  const level = levelOf(permission);
  if (satisfies(view, level, { delayMs: longestDelayMs(view) })) return ['waiting alone satisfies it, so anyone can'];
  return hasMultisig(view) && satisfies(view, level, { delayMs: Infinity })
    ? ['waiting alone satisfies it, so anyone can, through a multisig proposal with a delay']
    : [];
};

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

const singleKey: Inspection = (view, permission, liveness) =>
  (isMultisig(permission) ? soleControllers(view, permission) : [])
    .filter((key) => liveness.canSign(key))
    .map((key) => {
      const held = lineageOf(view, permission).find((step) => satisfies(view, levelOf(step), { keys: [key] }));
      const how = held ? `satisfies ${nameOf(held)}` : 'can rewrite enough of the permissions that it rests on';
      return `it asks for several signers, but ${formatPublicKey(key)} alone ${how}`;
    });

function describeReplacers(view: AccountView, contract: Name): string {
  if (!view.hasAccount(contract)) return `whoever creates the account ${contract}`;
  return describeWhoCan(whoCan(view, contract, SYSTEM_ACCOUNT, 'setcode'));
}

const codeGrant: Inspection = (view, permission, liveness) =>
  reachOf(view, [levelOf(permission)])
    .grants.filter(({ actor }) => liveness.canRun(actor))
    .map((grant) => {
      const power = satisfies(view, levelOf(permission), { levels: [grant], delayMs: longestDelayMs(view) })
        ? `may ${describePowers(view, permission)}`
        : 'has a grant that is too light to satisfy it';
      return `the contract ${grant.actor} ${power}. Its code can be replaced by ${describeReplacers(view, grant.actor)}`;
    });

const INSPECTIONS: readonly (readonly [FindingKind, Inspection])[] = [
  ['lock-out', lockOut],
  ['dead-factor', deadFactor],
  ['no-key-needed', noKeyNeeded],
  ['cycle', cycle],
  ['missing-factor', missingFactor],
  ['too-deep', tooDeep],
  ['single-key', singleKey],
  ['code-grant', codeGrant],
];

/** The chain runs these itself, whatever the ABI of `eosio` lists. */
const LINKABLE_NATIVE_ACTIONS = ['newaccount', 'setcode', 'setabi'];

/** The chain links any name, so a misspelled one leaves the real action as it was. `actions` are the ABI's, if known. */
export function describeStrayLink({ contract, action }: Link, actions?: readonly Name[]): string | undefined {
  if (!actions || !action) return undefined;
  const known = contract === SYSTEM_ACCOUNT ? [...actions, ...LINKABLE_NATIVE_ACTIONS] : actions;
  if (known.includes(action)) return undefined;
  const guess = nearest(action, known);
  const hint = guess ? `; the nearest name is ${guess}` : '';
  return `the link of ${formatAction(contract, action)} protects nothing: the ABI of ${contract} has no such action${hint}`;
}

export function audit(view: AccountView, account: Name): Finding[] {
  requireAccount(view, account);
  const liveness = new Liveness(view);
  const inPermissions = INSPECTIONS.flatMap(([kind, inspect]) =>
    view
      .permissionsOf(account)
      .flatMap((permission) =>
        inspect(view, permission, liveness).map((message) => ({ kind, permission: nameOf(permission), message })),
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
  const strayLinks = view.linksOf(account).flatMap((link): Finding[] => {
    const message = describeStrayLink(link, view.contractFacts?.actions.get(link.contract));
    return message ? [{ kind: 'unknown-action', permission: `${account}@${link.requirement}`, message }] : [];
  });
  return [...inPermissions, ...inLinks, ...strayLinks];
}
