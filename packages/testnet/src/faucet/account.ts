// The faucet's account on the chain, and the actions that it may sign.
import { balancesOf } from '@oribi/api';
import type { State } from '@oribi/chain';
import {
  type Action,
  activeOf,
  type Asset,
  type AssetSymbol,
  type Authority,
  codecs,
  encode,
  type Name,
  nativeAction,
  type PermissionLevel,
  PrivateKey,
  type PublicKey,
  refuse,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { TOKEN_CONTRACT } from '../system/core-token.ts';
import { marketSymbolOf } from '../system/market.ts';
import { withStartingResources } from '../system/starting-resources.ts';

export const FAUCET_ACCOUNT = 'oribi.faucet';
export const FAUCET_LEVEL: PermissionLevel = { actor: FAUCET_ACCOUNT, permission: 'faucet' };

/** In whole tokens. */
const FUNDS = 10_000_000n;
const GRANT = 100n;

/** For a testnet whose keys are all public. */
export const publicFaucetKey = (): PrivateKey => PrivateKey.fromSeed(`oribi/${FAUCET_ACCOUNT}`);

const tokens = (count: bigint, symbol: AssetSymbol): Asset => ({
  amount: count * 10n ** BigInt(symbol.precision),
  symbol,
});

export const grantIn = (symbol: AssetSymbol): Asset => tokens(GRANT, symbol);

export function balanceOf(state: State, account: Name): Asset {
  return (
    balancesOf(state, TOKEN_CONTRACT, account)[0] ??
    refuse('invalid_arg_exception', `the faucet has nothing to give: ${account} holds no token of ${TOKEN_CONTRACT}`)
  );
}

const transferCodec = codecs.struct<{ from: Name; to: Name; quantity: Asset; memo: string }>({
  from: codecs.name,
  to: codecs.name,
  quantity: codecs.asset,
  memo: codecs.string,
});

export function transfer(level: PermissionLevel, to: Name, quantity: Asset, memo: string): Action {
  const data = encode(transferCodec, { from: level.actor, to, quantity, memo });
  return { account: TOKEN_CONTRACT, name: 'transfer', authorization: [level], data };
}

/**
 * Two transactions, which `eosio@active` signs. The account is eosio's, and `key` gets only a permission that is linked
 * to making accounts and to transfers. So whoever takes the key from a node can empty the faucet, and no more.
 */
export function installFaucet(key: PublicKey, state: State): Action[][] {
  const { symbol } = balanceOf(state, SYSTEM_ACCOUNT);
  const market = marketSymbolOf(state);
  const [system, active] = [activeOf(SYSTEM_ACCOUNT), activeOf(FAUCET_ACCOUNT)];
  const [account, permission] = [FAUCET_ACCOUNT, FAUCET_LEVEL.permission];
  const eosio: Authority = { threshold: 1, keys: [], accounts: [{ permission: system, weight: 1 }], waits: [] };
  const link = (code: Name, type: Name): Action =>
    nativeAction('linkauth', { account, code, type, requirement: permission }, active);
  return [
    withStartingResources(
      [
        nativeAction('newaccount', { creator: SYSTEM_ACCOUNT, name: account, owner: eosio, active: eosio }, system),
        transfer(system, account, tokens(FUNDS, symbol), 'faucet'),
      ],
      market,
    ),
    [
      nativeAction('updateauth', { account, permission, parent: 'active', auth: singleKeyAuthority(key) }, active),
      link(SYSTEM_ACCOUNT, 'newaccount'),
      link(TOKEN_CONTRACT, 'transfer'),
      ...(market ? ['buyrambytes', 'delegatebw'] : []).map((action) => link(SYSTEM_ACCOUNT, action)),
    ],
  ];
}
