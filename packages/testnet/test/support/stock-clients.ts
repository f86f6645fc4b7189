// Two stock libraries behind one face: `transact(actions, privateKeys)` signs with just the keys that the node asks for.
import { Session } from '@wharfkit/session';
import { WalletPluginPrivateKey } from '@wharfkit/wallet-plugin-privatekey';
import { Api, JsonRpc } from 'eosjs';
import { JsSignatureProvider } from 'eosjs/dist/eosjs-jssig.js';

export const STOCK_CLIENTS = {
  eosjs:
    ({ url }) =>
    async (actions, keys) => {
      const api = new Api({ rpc: new JsonRpc(url, { fetch }), signatureProvider: new JsSignatureProvider(keys) });
      return (await api.transact({ actions }, { useLastIrreversible: true, expireSeconds: 600 })).processed;
    },

  // A session has one key, so the others co-sign through sessions of their own.
  wharfkit:
    ({ url, chainId }) =>
    async (actions, keys) => {
      const [first, ...cosigners] = keys.map(
        (key) =>
          new Session({
            chain: { id: chainId, url },
            permissionLevel: actions[0].authorization[0],
            walletPlugin: new WalletPluginPrivateKey(key),
          }),
      );
      if (cosigners.length === 0) return (await first.transact({ actions })).response.processed;
      const { resolved, signatures } = await first.transact({ actions }, { broadcast: false });
      for (const session of cosigners) signatures.push(...(await session.signTransaction(resolved.transaction)));
      return (await first.client.v1.chain.send_transaction({ ...resolved.transaction, signatures })).processed;
    },
};
