import { ActionTree } from '../action-tree.ts';
import { checkSlot } from '../check-header.ts';
import { type Protocol, rankBy } from '../protocol.ts';
import { producerAt } from '../turns.ts';
import { claimedSlot } from './core.ts';
import type { SavannaHeaderState } from './digests.ts';
import { checkCertificate, finishSavannaHeader, makeSavannaHeader } from './header.ts';
import { bareHeaderStateToJson } from './json.ts';
import { SavannaTree } from './merkle.ts';
import { proposersAt } from './next-state.ts';
import { MAX_POLICY_MEMBERS } from './policies.ts';

/** A version is only settled when the block ends, so this is what a contract is told. */
const VERSION_TO_COME = 0xffff_ffff;

/** Finalizers vote with BLS keys, and a block is final two certificates later. Producers only order transactions. */
export const SAVANNA: Protocol<SavannaHeaderState> = {
  maxProducers: MAX_POLICY_MEMBERS,

  // The latest certificate wins, whatever the lengths: no honest finalizer is locked on a later block, so all can vote
  // for what is built on it. nodeos: by_best_branch in fork_database.cpp.
  rank: ({ savanna, header }) => rankBy(1, claimedSlot(savanna.core), header.timestamp),
  scheduleAt: (state, slot) => proposersAt(state, slot).activeProposers.schedule,
  pendingSchedule: ({ savanna }) => savanna.pendingProposers?.schedule,
  confirmations: () => 0,
  obstacleToSigning: () => undefined,

  begin(previous, slot) {
    checkSlot(previous, slot, 'block_too_old_exception');
    const activeSchedule = this.scheduleAt(previous, slot);
    const producer = producerAt(activeSchedule, slot);
    return { previous, number: previous.number + 1, slot, producer, confirmed: 0, activeSchedule };
  },
  transactionTree: () => new SavannaTree(),
  actionTree: () => new ActionTree(undefined, new SavannaTree()),
  isDue: () => false,
  proposeProducers: (_, newProducers) => ({ version: VERSION_TO_COME, newProducers }),
  obstacleToFinalizers: () => undefined,

  make: makeSavannaHeader,
  finish: finishSavannaHeader,
  checkCertificate,

  toJson: ({ header, signatures }) => bareHeaderStateToJson(header, signatures),
};
