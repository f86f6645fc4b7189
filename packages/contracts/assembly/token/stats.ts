import { Name, named } from '../runtime/name';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { Asset, codeOf, TokenSymbol } from './asset';

/** A row of `stat`: one token's supply, and who may change it. */
export class Stats {
  constructor(
    private readonly row: Row,
    readonly supply: Asset,
    readonly maxSupply: Asset,
    readonly issuer: Name,
  ) {}

  static rowOf(self: Name, symbol: TokenSymbol): Row {
    return new Row(self, named('stat'), codeOf(symbol), codeOf(symbol));
  }

  static load(self: Name, symbol: TokenSymbol, ifMissing: string): Stats {
    const row = Stats.rowOf(self, symbol).orFail(ifMissing);
    const reader = row.read();
    const supply = Asset.read(reader);
    const maxSupply = Asset.read(reader);
    return new Stats(row, supply, maxSupply, reader.name());
  }

  save(payer: Name): void {
    const writer = new Writer();
    this.supply.write(writer);
    this.maxSupply.write(writer);
    this.row.write(payer, writer.name(this.issuer));
  }
}
