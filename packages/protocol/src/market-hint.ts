import type { Name } from './name.ts';

/** The system contract's actions that buy, sell, stake or rent resources. The bios knows the same list. */
const MARKET_ACTIONS: readonly Name[] = ['buyram', 'buyrambytes', 'sellram', 'delegatebw', 'undelegatebw', 'powerup'];

/**
 * A sentence to follow "has no action", for what tutorials send to a chain with a system contract. Otherwise empty, as it
 * is when the `known` actions show that the chain has one.
 */
export function marketHint(account: Name, action: Name, known: readonly Name[] = []): string {
  const isMarket = account === 'eosio' && MARKET_ACTIONS.includes(action) && !known.includes('buyram');
  return isMarket ? " A testnet's bios contract has no market for RAM, CPU or NET; --system boots one that has." : '';
}
