import { readFileSync } from 'node:fs';
import { blockIdOf, decode, encode, digestFromHex, signedBlockCodec, toHex } from '@oribi/protocol';
import { merkleRoot, readBlockLog } from '@oribi/protocol/testing/in-memory';
import { describe, expect, it } from 'vitest';
import { genesisBlock, genesisHeaderState, headerStateCodec, makeHeader, validateHeader } from '../src/index.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/chain/${name}`, import.meta.url));
const { genesis, entries } = readBlockLog(fixture('blocks.log'));

function replay(carry = (state) => state) {
  let previous = genesisHeaderState(genesis);
  return entries.slice(1).map(({ block }) => {
    const valid = validateHeader(carry(previous), block);
    previous = valid.headerState;
    return valid;
  });
}

const lineOf = ({ headerState }) => `${headerState.number} ${headerState.id} ${headerState.irreversibleNumber}`;
const expectedLines = fixture('blocks.txt').toString().trimEnd().split('\n');

describe('the headers of a chain that nodeos produced', () => {
  const validated = replay();

  it('start with the block that its genesis gives', () => {
    expect(toHex(encode(signedBlockCodec, genesisBlock(genesis)))).toBe(toHex(entries[0].packedBlock));
  });

  it('give every id and irreversible number, with signatures checked', () => {
    expect(validated.map(lineOf)).toEqual(expectedLines);
  });

  it('give the same when each state is stored and loaded on the way', () => {
    const reloaded = replay((state) => decode(headerStateCodec, encode(headerStateCodec, state)));
    expect(reloaded.map(lineOf)).toEqual(expectedLines);
  });

  it('go through every schedule, with one producer that signs twice', () => {
    const promotions = validated.filter(({ pending }) => pending.wasPromoted);
    expect(promotions.map(({ headerState }) => headerState.activeSchedule.producers.length)).toEqual([1, 4, 7, 2, 1]);
    expect(Math.max(...validated.map(({ headerState }) => headerState.signatures.length))).toBe(2);
  });

  it('are what we would have made of the same content', () => {
    for (const { pending, headerState, newFeatures } of validated) {
      const { schedule, sinceNumber } = headerState.pendingSchedule;
      const newSchedule = sinceNumber === headerState.number ? schedule : undefined;
      const { transaction_mroot: transactionRoot, action_mroot: actionRoot } = headerState.header;
      const made = makeHeader(pending, { transactionRoot, actionRoot, newSchedule, newFeatures });
      expect(blockIdOf(made)).toBe(headerState.id);
    }
  });

  it('keep the Merkle root of all earlier ids', () => {
    const ids = validated.slice(0, 70).map(({ headerState }) => digestFromHex(headerState.header.previous));
    const roots = ids.map((_, index) => merkleRoot(ids.slice(0, index + 1)));
    expect(validated.slice(0, 70).map(({ headerState }) => headerState.blockMerkle.root)).toEqual(roots);
  });
});
