import { check } from '../runtime/check';
import { Name, named } from '../runtime/name';
import { Row, SAME_PAYER } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { Asset, codeOf, TokenSymbol } from './asset';

/** A row of `accounts`: what one owner holds of one token. Where there is no row, that is nothing. */
export class Balance {
  readonly row: Row;
  readonly held: Asset;

  constructor(
    self: Name,
    private readonly owner: Name,
    symbol: TokenSymbol,
  ) {
    const row = new Row(self, named('accounts'), owner, codeOf(symbol));
    this.row = row;
    this.held = row.exists ? Asset.read(row.read()) : new Asset(0, symbol);
  }

  /** An owner who spends takes over the cost of the row. */
  debit(amount: i64): void {
    check(this.row.exists, 'no balance object found');
    check(this.held.amount >= amount, 'overdrawn balance');
    this.change(-amount, this.owner);
  }

  /** No balance can overflow, since all of them together are the supply. */
  credit(amount: i64, payerIfNew: Name): void {
    this.change(amount, this.row.exists ? SAME_PAYER : payerIfNew);
  }

  private change(amount: i64, payer: Name): void {
    this.held.amount += amount;
    this.row.write(payer, this.held.write(new Writer()));
  }
}
