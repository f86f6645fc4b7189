import { type AppliedBlock, scanRows, scanTables, type State, stateDigest } from '@oribi/chain';
import { type Checksum256, codecs, decode, nameToBigInt } from '@oribi/protocol';
import { Violation } from './violation.ts';

const TOKEN = 'eosio.token';

/** Nodes at the same block have the same state, and in it the balances of each token add up to its supply. */
export class StateCheck {
  private readonly first = new Map<Checksum256, { digest: Checksum256; node: string }>();

  check(node: string, { headerState: { id, number }, state }: AppliedBlock): void {
    const digest = stateDigest(state);
    const first = this.first.get(id);
    if (first && first.digest !== digest)
      throw new Violation('state', `after block ${number} (${id}) the states of ${first.node} and ${node} differ`);
    if (first) return;
    this.first.set(id, { digest, node });
    for (const [symbol, excess] of excessOverSupply(state)) {
      if (excess === 0n) continue;
      throw new Violation(
        'tokens',
        `after block ${number} on ${node}, balances and supply of ${symbol} are ${excess} units apart`,
      );
    }
  }
}

/** A row of `accounts` is a balance, and one of `stat` begins with the supply. */
function excessOverSupply(state: State): Map<string, bigint> {
  const excess = new Map<string, bigint>();
  for (const { scope, table } of scanTables(state, TOKEN)) {
    for (const { value } of scanRows(state, { code: TOKEN, scope: nameToBigInt(scope), table: nameToBigInt(table) })) {
      const { amount, symbol } = decode(codecs.asset, value);
      excess.set(symbol.code, (excess.get(symbol.code) ?? 0n) + (table === 'stat' ? -amount : amount));
    }
  }
  return excess;
}
