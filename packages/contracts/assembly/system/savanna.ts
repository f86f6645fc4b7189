// The small system contract with finalizers. It is one of its own, since without SAVANNA none may import set_finalizers.
import { decodeBls } from '../bios/bls-text';
import { checkPossession, KEY_BYTES, PROOF_BYTES } from '../bios/possession';
import { actionData } from '../runtime/action';
import { Bytes } from '../runtime/bytes';
import { check } from '../runtime/check';
import { require_auth, set_finalizers } from '../runtime/env';
import { Name, named } from '../runtime/name';
import { Reader } from '../runtime/reader';
import { Row } from '../runtime/row';
import { Writer } from '../runtime/writer';
import { SELF } from './core';
import { apply as applySystem } from './index';
import { Election, onblock } from './voting';

const NAME_DIGITS = '.12345abcdefghijklmnopqrstuvwxyz';

export function apply(self: Name, contract: Name, action: Name): void {
  if (contract != self) return;
  if (action == named('regfinkey')) regfinkey(actionData());
  else if (action == named('switchtosvnn')) switchtosvnn();
  else if (action != named('onblock')) applySystem(self, contract, action);
  else if (onblock(actionData()) && lastProposal().exists) proposeFinalizers();
}

function keyRow(producer: Name): Row {
  return new Row(SELF, named('finalizers'), SELF, producer);
}

function lastProposal(): Row {
  return new Row(SELF, named('lastpropfins'), SELF, 0);
}

function regfinkey(data: Reader): void {
  const producer = data.name();

  require_auth(producer);
  new Row(SELF, named('producers'), SELF, producer).orFail('finalizer is not a registered producer');
  check(!keyRow(producer).exists, 'duplicate finalizer key');
  const key = decodeBls(data.bytes(), 'PUB_BLS_', KEY_BYTES, 'not a PUB_BLS_ key');
  checkPossession(key, decodeBls(data.bytes(), 'SIG_BLS_', PROOF_BYTES, 'not a SIG_BLS_ signature'), 1);
  keyRow(producer).write(producer, new Writer().name(producer).bytes(new Bytes(key, KEY_BYTES)));
}

function switchtosvnn(): void {
  require_auth(SELF);
  check(!lastProposal().exists, 'switchtosvnn can be run only once');
  check(new Election().scheduleSize > 0, 'no producers are elected');
  proposeFinalizers();
}

function textOf(name: Name): Bytes {
  const text = new Writer();
  for (let rest = name; rest != 0; rest <<= 5) text.write<u8>(<u8>NAME_DIGITS.charCodeAt(<i32>(rest >> 59)));
  return new Bytes(text.start, text.size);
}

function proposeFinalizers(): void {
  const producers = new Election().producers;
  const policy = new Writer().write<u64>((producers.length * 2) / 3 + 1).varuint32(producers.length);
  for (let index = 0; index < producers.length; index++) {
    const held = keyRow(producers[index]).orFail('an elected producer has no finalizer key').read();
    policy.bytes(textOf(held.name())).write<u64>(1).bytes(held.bytes());
  }
  const last = lastProposal();
  if (last.exists) {
    const held = last.read().rest();
    if (held.size == policy.size && memory.compare(held.start, policy.start, held.size) == 0) return;
  }
  last.write(SELF, policy);
  set_finalizers(0, policy.start, policy.size);
}
