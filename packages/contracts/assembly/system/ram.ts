// A byte of RAM always costs the core token's smallest unit.
import { check } from '../runtime/check';
import { require_auth } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Writer } from '../runtime/writer';
import { Asset, TokenSymbol } from '../token/asset';
import { marketRow, pay, RAMCORE, readTokens, SELF } from './core';
import { addResources } from './resources';

/** 0,RAM */
const RAM: TokenSymbol = 0x4d415200;
const RESERVE: i64 = 1 << 36;

export function init(data: Reader): void {
  data.varuint32();
  const core = data.read<TokenSymbol>();

  require_auth(SELF);
  const row = marketRow();
  check(!row.exists, 'system contract has already been initialized');
  const market = new Asset(RESERVE, RAMCORE).write(new Writer());
  new Asset(RESERVE, RAM).write(market).write<f64>(0.5);
  new Asset(RESERVE, core).write(market).write<f64>(0.5);
  row.write(SELF, market);
}

function buy(payer: Name, receiver: Name, bytes: i64): void {
  require_auth(payer);
  pay(payer, named('eosio.ram'), bytes);
  addResources(receiver, bytes, 0, 0);
}

export function buyram(data: Reader): void {
  const payer = data.name();
  const receiver = data.name();
  buy(payer, receiver, readTokens(data));
}

export function buyrambytes(data: Reader): void {
  const payer = data.name();
  const receiver = data.name();
  buy(payer, receiver, data.read<u32>());
}

export function sellram(data: Reader): void {
  const account = data.name();
  const bytes = data.read<i64>();

  require_auth(account);
  pay(named('eosio.ram'), account, bytes);
  addResources(account, -bytes, 0, 0);
}
