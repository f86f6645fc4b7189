// Makes chains of headers with nothing in them.
import {
  defaultGenesis,
  DEV_PRIVATE_KEY,
  featureNamed,
  PrivateKey,
  producerOfKey,
  ZERO_CHECKSUM,
} from '@oribi/protocol';
import {
  beginHeader,
  confirmationsFor,
  genesisHeaderState,
  makeHeader,
  nextSlotOf,
  scheduledProducer,
  signHeader,
} from '../src/index.ts';

const keys = new Map([['eosio', PrivateKey.parse(DEV_PRIVATE_KEY)]]);

export function keyOf(name) {
  if (!keys.has(name)) keys.set(name, PrivateKey.fromSeed(name));
  return keys.get(name);
}

export const digestOf = (feature) => featureNamed(feature).digest;

export const scheduleOf = (version, names) => ({
  version,
  producers: names.map((name) => producerOfKey({ producer_name: name, block_signing_key: keyOf(name).publicKey })),
});

export const genesis = genesisHeaderState(defaultGenesis());

/** The next block, in the next slot or else the next one of `by`. Its producer confirms all that it may. */
export function produce(previous, { by, confirmed, signers, ...content } = {}) {
  const slot = by ? nextSlotOf(previous, by, 0) : previous.header.timestamp + 1;
  const name = scheduledProducer(previous, slot).producer_name;
  const pending = beginHeader(previous, slot, confirmed ?? confirmationsFor(previous, name, { slot: 0, number: 0 }));
  const header = makeHeader(pending, {
    transactionRoot: ZERO_CHECKSUM,
    actionRoot: ZERO_CHECKSUM,
    newFeatures: [],
    ...content,
  });
  const { headerState, ...signed } = signHeader(pending, header, signers ?? [keyOf(name)]);
  return { headerState, block: { header, transactions: [], ...signed } };
}

export const after = (previous, options) => produce(previous, options).headerState;

/** One block by each of `producers`, in that order. */
export const afterTurns = (previous, producers) => producers.reduce((state, by) => after(state, { by }), previous);

export function promote(previous, newSchedule) {
  let state = after(previous, { newSchedule });
  while (state.activeSchedule.version !== newSchedule.version) state = after(state);
  return state;
}

/** Block 2 of a chain without features, and of one with weighted signing. */
export const classic = after(genesis);
export const modern = after(genesis, { newFeatures: [digestOf('WTMSIG_BLOCK_SIGNATURES')] });

export function refusalOf(work) {
  try {
    work();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
  return 'accepted';
}
