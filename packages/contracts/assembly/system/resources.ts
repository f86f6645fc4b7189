import { check } from '../runtime/check';
import { set_resource_limits } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { readTokens, SELF, writeTokens } from './core';

/** Adds to an account's row of `userres`, and makes the sums its limits. */
export function addResources(owner: Name, ramBytes: i64, net: i64, cpu: i64): void {
  const row = new Row(SELF, named('userres'), owner, owner);
  if (row.exists) {
    const held = row.read();
    held.name();
    net += readTokens(held);
    cpu += readTokens(held);
    ramBytes += held.read<i64>();
  }
  check(ramBytes >= 0, 'insufficient quota');
  row.write(SELF, writeTokens(writeTokens(new Writer().name(owner), net), cpu).write<i64>(ramBytes));
  set_resource_limits(owner, ramBytes, net, cpu);
}

export function newaccount(data: Reader): void {
  data.name();
  addResources(data.name(), 0, 0, 0);
}
