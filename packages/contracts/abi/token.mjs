import { defineAbi } from './define.mjs';

export const token = defineAbi({
  actions: {
    create: { issuer: 'name', maximum_supply: 'asset' },
    issue: { to: 'name', quantity: 'asset', memo: 'string' },
    retire: { quantity: 'asset', memo: 'string' },
    transfer: { from: 'name', to: 'name', quantity: 'asset', memo: 'string' },
    open: { owner: 'name', symbol: 'symbol', ram_payer: 'name' },
    close: { owner: 'name', symbol: 'symbol' },
  },
  tables: { accounts: 'account', stat: 'currency_stats' },
  structs: {
    account: { balance: 'asset' },
    currency_stats: { supply: 'asset', max_supply: 'asset', issuer: 'name' },
  },
});
