// People write "10 SYS", and a token's contract takes only "10.0000 SYS".
import { type AssetSymbol, formatAsset, type Name, parseAsset, withPrecision } from '@oribi/protocol';

/** The tokens that exist at a step: boot's, and those that the scenario has created. */
export class Tokens {
  private readonly precisions = new Map<string, number>();

  /** The first to be created stands, as on the chain. */
  add(contract: Name, { code, precision }: AssetSymbol): void {
    if (!this.precisions.has(`${contract} ${code}`)) this.precisions.set(`${contract} ${code}`, precision);
  }

  /** An amount of one of the contract's tokens, with that token's decimals. Any other value stays as it is. */
  spelledOut(contract: Name, value: unknown): unknown {
    if (typeof value !== 'string' || !/^-?\d+(\.\d+)? [A-Z]+$/.test(value)) return value;
    const asset = parseAsset(value);
    const precision = this.precisions.get(`${contract} ${asset.symbol.code}`);
    return precision === undefined ? value : formatAsset(withPrecision(asset, precision));
  }
}
