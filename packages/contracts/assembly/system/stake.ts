import { check } from '../runtime/check';
import { require_auth } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { pay, readTokens, SELF, writeTokens } from './core';
import { addResources } from './resources';
import { Voter } from './voting';

function changeStake(owner: Name, receiver: Name, net: i64, cpu: i64): void {
  const voter = new Voter(owner);
  voter.staked += net + cpu;
  voter.save();
  addResources(receiver, 0, net, cpu);

  const row = new Row(SELF, named('delband'), owner, receiver);
  if (row.exists) {
    const held = row.read();
    held.take(2 * sizeof<Name>());
    net += readTokens(held);
    cpu += readTokens(held);
  }
  check(net >= 0 && cpu >= 0, 'insufficient staked bandwidth');
  row.write(SELF, writeTokens(writeTokens(new Writer().name(owner).name(receiver), net), cpu));
}

export function delegatebw(data: Reader): void {
  const from = data.name();
  const receiver = data.name();
  const net = readTokens(data);
  const cpu = readTokens(data);
  const isGift = data.read<u8>() != 0;

  require_auth(from);
  pay(from, named('eosio.stake'), net + cpu);
  changeStake(isGift ? receiver : from, receiver, net, cpu);
}

/** The tokens come back at once. */
export function undelegatebw(data: Reader): void {
  const from = data.name();
  const receiver = data.name();
  const net = readTokens(data);
  const cpu = readTokens(data);

  require_auth(from);
  changeStake(from, receiver, -net, -cpu);
  pay(named('eosio.stake'), from, net + cpu);
}
