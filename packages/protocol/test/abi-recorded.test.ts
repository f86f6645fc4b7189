import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as protocol from '../src/index.ts';

const { abiCodec, abiFromJson, AbiSerializer, abiToJson, decode, decodeNative, encode, fromHex, toHex } = protocol;

const recording = (name) =>
  readFileSync(new URL(`../../../fixtures/recordings/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

const steps = recording('api-tables');
const step = (note) => steps.find((step) => step.note === note);
const packedAbi = decodeNative('setabi', fromHex(step('setabi').actions[0].data)).abi;
const shownAbi = step('get_abi').expect.body.abi;
const packedRow = step('a row of every type').actions[0].calls[0].at(-1).bytes;
const [shownRow] = step('{"table":"all"}').expect.body.rows;

test('an ABI shows as nodeos showed it, and packs back to the same bytes', () => {
  expect(abiToJson(decode(abiCodec, packedAbi))).toEqual(shownAbi);
  expect(toHex(encode(abiCodec, abiFromJson(shownAbi)))).toBe(toHex(packedAbi));
});

test('a row of every type shows as nodeos showed it, and packs back to the same bytes', () => {
  const serializer = new AbiSerializer(decode(abiCodec, packedAbi));
  const type = serializer.tableType('all');
  expect(JSON.stringify(serializer.decode(type, fromHex(packedRow)))).toBe(JSON.stringify(shownRow));
  expect(toHex(serializer.encode(type, shownRow, { strict: true }))).toBe(packedRow);
});

test("the genesis ABI of eosio has nodeos's bytes", () => {
  const packed = encode(abiCodec, protocol.systemAbi());
  expect([packed.length, protocol.sha256Hex(packed)]).toEqual([
    2132,
    'ae67fd3b82d11a374330c96910014c0873af19696df619c669748f2173098e5d',
  ]);
});

test('the genesis ABI packs the recorded native actions', () => {
  const serializer = new AbiSerializer(protocol.systemAbi());
  const actions = [...recording('auth-update'), ...recording('auth-links')]
    .flatMap((step) => step.actions ?? [])
    .filter(({ account, name, json }) => account === 'eosio' && json && serializer.actionType(name));
  expect(actions.length).toBeGreaterThan(50);
  for (const { name, json, data } of actions) expect(toHex(serializer.encode(name, json))).toBe(data);
});
