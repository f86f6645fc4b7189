// The standard token. Clients match on its messages, so their wording and the order of its checks are fixed.
import { actionData, sendInline } from '../runtime/action';
import { Bytes } from '../runtime/bytes';
import { check } from '../runtime/check';
import { has_auth, is_account, require_auth, require_recipient } from '../runtime/env';
import { Level } from '../runtime/level';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { SAME_PAYER } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { Asset, isValidSymbol, TokenSymbol } from './asset';
import { Balance } from './balance';
import { Stats } from './stats';

const MAX_MEMO_BYTES: u32 = 256;

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self) return;
  if (action == named('transfer')) transfer(self, actionData());
  else if (action == named('create')) create(self, actionData());
  else if (action == named('issue')) issue(self, actionData());
  else if (action == named('retire')) retire(self, actionData());
  else if (action == named('open')) open(self, actionData());
  else if (action == named('close')) close(self, actionData());
}

function checkMemo(memo: Bytes): void {
  check(memo.size <= MAX_MEMO_BYTES, 'memo has more than 256 bytes');
}

function checkQuantity(quantity: Asset, symbol: TokenSymbol, ifNotPositive: string): void {
  check(quantity.isValid, 'invalid quantity');
  check(quantity.amount > 0, ifNotPositive);
  check(quantity.symbol == symbol, 'symbol precision mismatch');
}

/** What issuing and retiring both begin with: the token must exist, and its issuer must agree. */
function loadAsIssuer(self: Name, symbol: TokenSymbol, memo: Bytes, ifMissing: string): Stats {
  check(isValidSymbol(symbol), 'invalid symbol name');
  checkMemo(memo);
  const stats = Stats.load(self, symbol, ifMissing);
  require_auth(stats.issuer);
  return stats;
}

function create(self: Name, data: Reader): void {
  const issuer = data.name();
  const maxSupply = Asset.read(data);

  require_auth(self);
  check(isValidSymbol(maxSupply.symbol), 'invalid symbol name');
  check(maxSupply.isValid, 'invalid supply');
  check(maxSupply.amount > 0, 'max-supply must be positive');
  const row = Stats.rowOf(self, maxSupply.symbol);
  check(!row.exists, 'token with symbol already exists');
  new Stats(row, new Asset(0, maxSupply.symbol), maxSupply, issuer).save(self);
}

/** New tokens go to the issuer, and from there by an ordinary transfer, so that the recipient is notified. */
function issue(self: Name, data: Reader): void {
  const to = data.name();
  const quantity = Asset.read(data);
  const memo = data.bytes();

  const stats = loadAsIssuer(
    self,
    quantity.symbol,
    memo,
    'token with symbol does not exist, create token before issue',
  );
  checkQuantity(quantity, stats.supply.symbol, 'must issue positive quantity');
  check(quantity.amount <= stats.maxSupply.amount - stats.supply.amount, 'quantity exceeds available supply');
  stats.supply.amount += quantity.amount;
  stats.save(SAME_PAYER);

  const issuer = stats.issuer;
  new Balance(self, issuer, quantity.symbol).credit(quantity.amount, issuer);
  if (to == issuer) return;
  const onward = quantity.write(new Writer().name(issuer).name(to)).bytes(memo);
  sendInline(self, named('transfer'), new Level(issuer, named('active')), onward);
}

function retire(self: Name, data: Reader): void {
  const quantity = Asset.read(data);
  const memo = data.bytes();

  const stats = loadAsIssuer(self, quantity.symbol, memo, 'token with symbol does not exist');
  checkQuantity(quantity, stats.supply.symbol, 'must retire positive quantity');
  stats.supply.amount -= quantity.amount;
  stats.save(SAME_PAYER);
  new Balance(self, stats.issuer, quantity.symbol).debit(quantity.amount);
}

function transfer(self: Name, data: Reader): void {
  const from = data.name();
  const to = data.name();
  const quantity = Asset.read(data);
  const memo = data.bytes();

  check(from != to, 'cannot transfer to self');
  require_auth(from);
  check(is_account(to), 'to account does not exist');
  // A balance proves that its token exists and shows its decimals, which spares nearly every transfer a look at `stat`.
  const sender = new Balance(self, from, quantity.symbol);
  const known = sender.row.exists ? sender.held : Stats.load(self, quantity.symbol, 'unable to find key').supply;
  require_recipient(from);
  require_recipient(to);
  checkQuantity(quantity, known.symbol, 'must transfer positive quantity');
  checkMemo(memo);

  sender.debit(quantity.amount);
  const recipient = new Balance(self, to, quantity.symbol);
  recipient.credit(quantity.amount, !recipient.row.exists && has_auth(to) ? to : from);
}

function open(self: Name, data: Reader): void {
  const owner = data.name();
  const symbol = data.read<TokenSymbol>();
  const payer = data.name();

  require_auth(payer);
  check(Stats.load(self, symbol, 'symbol does not exist').supply.symbol == symbol, 'symbol precision mismatch');
  const balance = new Balance(self, owner, symbol);
  if (!balance.row.exists) balance.credit(0, payer);
}

function close(self: Name, data: Reader): void {
  const owner = data.name();
  const symbol = data.read<TokenSymbol>();

  require_auth(owner);
  const balance = new Balance(self, owner, symbol);
  check(balance.row.exists, "Balance row already deleted or never existed. Action won't have any effect.");
  check(balance.held.amount == 0, 'Cannot close because the balance is not zero.');
  balance.row.remove();
}
