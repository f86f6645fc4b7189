import {
  type Checksum256,
  formatPublicKey,
  OribiError,
  PackedTransaction,
  packedTransactionToJson,
  type PrivateKey,
  SYSTEM_ACCOUNT,
  variant,
} from '@oribi/protocol';
import { devKey } from '@oribi/testnet';
import type { Answer } from '@oribi/testnet/steering';

type Call = (node: string, path: string, body: string) => Promise<Answer>;

interface Chain {
  readonly id: Checksum256;
  /** The accounts that have the key. */
  readonly accounts: ReadonlySet<string>;
}

async function readChain(key: PrivateKey, node: string, call: Call): Promise<Chain> {
  const ask = async <Json>(route: string, request: object): Promise<Json> =>
    JSON.parse((await call(node, `/v1/chain/${route}`, JSON.stringify(request))).body) as Json;
  const keys = [formatPublicKey(key.publicKey)];
  const { accounts = [] } = await ask<{ accounts?: { account_name: string }[] }>('get_accounts_by_authorizers', {
    keys,
  });
  const names = new Set(accounts.map(({ account_name }) => account_name));
  if (!names.has(SYSTEM_ACCOUNT))
    throw new OribiError('invalid_argument', `the key given for eosio, ${keys[0]}, is not eosio's on this chain`);
  return { id: (await ask<{ chain_id: Checksum256 }>('get_info', {})).chain_id, accounts: names };
}

/**
 * A scenario signs for eosio with the development key. Where it does so for an account that has `key`, that key's
 * signature takes its place, which leaves the transaction's id as it is.
 */
export function signingAsEosio(key: PrivateKey, call: Call): Call {
  let known: Chain | undefined;
  return async (node, path, body) => {
    if (path !== '/v1/chain/send_transaction') return call(node, path, body);
    const chain = (known ??= await readChain(key, node, call));
    const packed = variant.toPackedTransaction(variant.parse(body), () => undefined);
    const { actions } = packed.transaction;
    const signedBy = (signer: PrivateKey): PackedTransaction =>
      PackedTransaction.sign(packed.transaction, chain.id, [signer]);
    const signatureOf = (signer: PrivateKey): unknown =>
      (packedTransactionToJson(signedBy(signer)).signatures as unknown[])[0];
    const json = packedTransactionToJson(packed);
    const [signatures, development] = [json.signatures as unknown[], signatureOf(devKey())];
    const needsKey = actions.some(({ authorization }) => authorization.some(({ actor }) => chain.accounts.has(actor)));
    if (!needsKey || !signatures.includes(development)) return call(node, path, body);
    if (actions.some(({ account, name }) => account === SYSTEM_ACCOUNT && name === 'setprods'))
      throw new OribiError(
        'unsafe',
        "a scenario's schedule has keys that everyone knows, so it is not sent to a private testnet",
      );
    const replaced = signatures.map((signature) => (signature === development ? signatureOf(key) : signature));
    return call(node, path, JSON.stringify({ ...json, signatures: replaced }));
  };
}
