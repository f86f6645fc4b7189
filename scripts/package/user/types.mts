// Compiled, not run: the types stand on their own, and catch a slip.
import { createTestnet, RefusalError, type Testnet } from 'oribi';
import { check, drawExplanation } from 'oribi/auth';

const net: Testnet = await createTestnet({ producers: 4 });
const [row] = await net.getRows<{ balance: string }>('eosio.token', 'accounts');
row.balance.toUpperCase();
check([await net.getAccount('eosio')], { actions: [], keys: [] });

export const draw = (error: unknown) =>
  error instanceof RefusalError && error.explanation && drawExplanation(error.explanation);

// @ts-expect-error: an action needs its authorization.
await net.push({ account: 'eosio.token', name: 'transfer' });
