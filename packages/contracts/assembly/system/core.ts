import { sendInline } from '../runtime/action';
import { check } from '../runtime/check';
import { Level } from '../runtime/level';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { Asset, TokenSymbol } from '../token/asset';

export const SELF: Name = named('eosio');
/** 4,RAMCORE, by which nodes and clients find the market. */
export const RAMCORE: TokenSymbol = ((<u64>0x45524f43) << 32) | 0x4d415204;
/** In the market's row, the core symbol follows two assets, a weight and an amount. */
const CORE_SYMBOL_OFFSET: u32 = 48;

export function marketRow(): Row {
  return new Row(SELF, named('rammarket'), SELF, RAMCORE);
}

export function coreSymbol(): TokenSymbol {
  const market = marketRow().orFail('system contract must first be initialized').read();
  market.take(CORE_SYMBOL_OFFSET);
  return market.read<TokenSymbol>();
}

export function writeTokens(writer: Writer, amount: i64): Writer {
  return new Asset(amount, coreSymbol()).write(writer);
}

export function readTokens(reader: Reader): i64 {
  const asset = Asset.read(reader);
  check(asset.symbol == coreSymbol() && asset.amount >= 0, 'must be an amount of the core token');
  return asset.amount;
}

export function pay(from: Name, to: Name, amount: i64): void {
  const transfer = writeTokens(new Writer().name(from).name(to), amount).varuint32(0);
  sendInline(named('eosio.token'), named('transfer'), new Level(from, named('active')), transfer);
}
