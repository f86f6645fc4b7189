import {
  type BlockHeader,
  type Extension,
  type LegacySchedule,
  type ProducerAuthority,
  type ProducerKey,
  type ProducerSchedule,
  refuse,
} from '@oribi/protocol';
import { FEATURE_ACTIVATION, makeExtension, SCHEDULE_CHANGE } from '../extensions.ts';
import { hasWeightedSigning } from '../features.ts';
import type { HeaderContent, PendingHeader } from '../header-state.ts';
import { transitionExtension } from './transition.ts';

function toProducerKey({ producer_name, authority: { threshold, keys } }: ProducerAuthority): ProducerKey {
  const [only] = keys;
  if (keys.length === 1 && only?.weight === threshold) return { producer_name, block_signing_key: only.key };
  refuse(
    'producer_schedule_exception',
    `${producer_name} must sign with a single key until WTMSIG_BLOCK_SIGNATURES is active`,
  );
}

function toLegacySchedule({ version, producers }: ProducerSchedule): LegacySchedule {
  return { version, producers: producers.map(toProducerKey) };
}

export function makeHeader(pending: PendingHeader, content: HeaderContent): BlockHeader {
  const { previous } = pending;
  const { newSchedule, newFeatures } = content;
  const isLegacy = newSchedule !== undefined && !hasWeightedSigning(previous);
  const extensions: Extension[] = [];
  if (newFeatures.length > 0) extensions.push(makeExtension(FEATURE_ACTIVATION, newFeatures));
  if (newSchedule && !isLegacy) extensions.push(makeExtension(SCHEDULE_CHANGE, newSchedule));
  const finality = transitionExtension(pending, content);
  if (finality) extensions.push(finality);
  return {
    timestamp: pending.slot,
    producer: pending.producer.producer_name,
    confirmed: pending.confirmed,
    previous: previous.id,
    transaction_mroot: content.transactionRoot,
    action_mroot: content.actionRoot,
    schedule_version: previous.activeSchedule.version,
    new_producers: isLegacy ? toLegacySchedule(newSchedule) : undefined,
    header_extensions: extensions,
  };
}
