// Keeps the tokens that it is sent for a year, and then gives them back to whoever sent them.
import * as env from './env';
import { check, name, nowSec, print } from './helpers';

const YEAR_SEC: u32 = 365 * 24 * 60 * 60;

/** The classes lie in memory as the ABI packs them. */
@unmanaged
class Deposit {
  owner: u64;
  amount: i64;
  symbol: u64;
  unlocks: u32;
}

@unmanaged
class Transfer {
  from: u64;
  to: u64;
  amount: i64;
  symbol: u64;
  memoLength: u8;
}

export function apply(self: u64, contract: u64, action: u64): void {
  if (contract == name('eosio.token') && action == name('transfer')) deposit(self);
  else if (contract == self && action == name('withdraw')) withdraw(self, readOwner());
  else if (contract == self && action == name('timeleft')) timeLeft(self, readOwner());
}

function deposit(self: u64): void {
  const transfer = new Transfer();
  env.read_action_data(changetype<usize>(transfer), offsetof<Transfer>());
  if (transfer.to != self) return;
  check(findDeposit(self, transfer.from) < 0, 'one deposit at a time');
  const unlocks = nowSec() + YEAR_SEC;
  const row: Deposit = { owner: transfer.from, amount: transfer.amount, symbol: transfer.symbol, unlocks };
  env.db_store_i64(self, name('deposits'), self, row.owner, changetype<usize>(row), offsetof<Deposit>());
}

function withdraw(self: u64, owner: u64): void {
  env.require_auth(owner);
  const row = readDeposit(self, owner);
  check(nowSec() >= row.unlocks, 'the deposit is still locked');
  env.db_remove_i64(findDeposit(self, owner));
  print('paying ');
  env.printn(owner);
  send({ from: self, to: owner, amount: row.amount, symbol: row.symbol, memoLength: 0 });
}

function timeLeft(self: u64, owner: u64): void {
  const seconds = heap.alloc(4);
  store<u32>(seconds, max(readDeposit(self, owner).unlocks, nowSec()) - nowSec());
  env.set_action_return_value(seconds, 4);
}

function readOwner(): u64 {
  const owner = heap.alloc(8);
  env.read_action_data(owner, 8);
  return load<u64>(owner);
}

function findDeposit(self: u64, owner: u64): i32 {
  return env.db_find_i64(self, self, name('deposits'), owner);
}

function readDeposit(self: u64, owner: u64): Deposit {
  const found = findDeposit(self, owner);
  check(found >= 0, 'there is no deposit');
  const row = new Deposit();
  env.db_get_i64(found, changetype<usize>(row), offsetof<Deposit>());
  return row;
}

/** Sends eosio.token::transfer as the vault's `payout` permission, which can do nothing else. */
function send(transfer: Transfer): void {
  const size = 34 + offsetof<Transfer>();
  const action = heap.alloc(size);
  store<u64>(action, name('eosio.token'));
  store<u64>(action + 8, name('transfer'));
  store<u8>(action + 16, 1);
  store<u64>(action + 17, transfer.from);
  store<u64>(action + 25, name('payout'));
  store<u8>(action + 33, <u8>offsetof<Transfer>());
  memory.copy(action + 34, changetype<usize>(transfer), offsetof<Transfer>());
  env.send_inline(action, <u32>size);
}
