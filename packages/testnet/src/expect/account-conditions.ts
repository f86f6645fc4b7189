// What a node must say of an account: its balance, its permissions and its links.
import {
  type Asset,
  type AuthorityJson,
  formatAsset,
  formatLevel,
  type Name,
  parseAsset,
  parseLevel,
} from '@oribi/protocol';
import { Refusal, type Session } from '../steering/session.ts';
import type { Conditions } from './schema.ts';

type LinkedActions = readonly { readonly account: Name; readonly action?: Name }[];

interface AccountJson {
  readonly permissions: readonly { perm_name: Name; required_auth: AuthorityJson; linked_actions: LinkedActions }[];
  readonly eosio_any_linked_actions: LinkedActions;
}

/** Undefined if all is as wanted; otherwise, what is the case instead. */
type Finding = Promise<string | undefined>;

/** An account may be missing only so far, or only on this branch, so that is one more thing to wait for. */
async function onAccount(
  session: Session,
  node: string,
  account_name: Name,
  check: (account: AccountJson) => string | undefined | Finding,
): Finding {
  let account: AccountJson;
  try {
    account = await session.ask(node, '/v1/chain/get_account', { account_name });
  } catch (error) {
    if (error instanceof Refusal) return `there is no account ${account_name}`;
    throw error;
  }
  return check(account);
}

async function firstOf<T>(items: readonly T[], check: (item: T) => Finding): Finding {
  for (const item of items) {
    const unmet = await check(item);
    if (unmet !== undefined) return unmet;
  }
  return undefined;
}

const isSameAmount = (left: Asset, right: Asset): boolean =>
  left.amount * 10n ** BigInt(right.symbol.precision) === right.amount * 10n ** BigInt(left.symbol.precision);

export const checkBalances = (wanted: Conditions['balance'], session: Session, node: string): Finding =>
  firstOf(Object.entries(wanted), ([account, { asset, contract: code }]) =>
    onAccount(session, node, account, async () => {
      const { code: symbol } = asset.symbol;
      // Without this, a balance of zero would hold for any misspelt token.
      const stats = await session.ask<object>(node, '/v1/chain/get_currency_stats', { code, symbol });
      if (!(symbol in stats)) return `${code} has no token ${symbol}`;
      const [text] = await session.ask<string[]>(node, '/v1/chain/get_currency_balance', { code, account, symbol });
      const held = text === undefined ? { ...asset, amount: 0n } : parseAsset(text);
      return isSameAmount(held, asset) ? undefined : `${account} holds ${formatAsset(held)}, not ${formatAsset(asset)}`;
    }),
  );

function describeAuthority(authority: AuthorityJson | null): string {
  if (!authority) return 'missing';
  const factors = [
    ...authority.keys.map(({ key, weight }) => `${key} (${weight})`),
    ...authority.accounts.map(({ permission, weight }) => `${formatLevel(permission)} (${weight})`),
    ...authority.waits.map(({ wait_sec, weight }) => `wait ${wait_sec} (${weight})`),
  ];
  return `${authority.threshold} of ${factors.sort().join(', ')}`;
}

/** Each wanted authority is in the chain's JSON form, or null. */
export const checkPermissions = (wanted: Conditions['permission'], session: Session, node: string): Finding =>
  firstOf(Object.entries(wanted), ([text, authority]) => {
    const level = parseLevel(text);
    return onAccount(session, node, level.actor, ({ permissions }) => {
      const found = permissions.find(({ perm_name }) => perm_name === level.permission)?.required_auth ?? null;
      const [is, should] = [describeAuthority(found), describeAuthority(authority as AuthorityJson | null)];
      return is === should ? undefined : `${formatLevel(level)} is ${is}, not ${should}`;
    });
  });

export const checkLinks = (wanted: Conditions['link'], session: Session, node: string): Finding =>
  firstOf(wanted, ({ account, action: target, permission }) =>
    onAccount(session, node, account, ({ permissions, eosio_any_linked_actions }) => {
      const all = [...permissions, { perm_name: 'eosio.any', linked_actions: eosio_any_linked_actions }];
      const linked = all.find(({ linked_actions }) =>
        linked_actions.some(
          ({ account: contract, action = '' }) => contract === target.account && action === target.name,
        ),
      )?.perm_name;
      if ((linked ?? null) === permission) return undefined;
      const what = target.name ? `${target.account}::${target.name}` : target.account;
      return `${account} links ${what} to ${linked ?? 'nothing'}, not to ${permission ?? 'nothing'}`;
    }),
  );
