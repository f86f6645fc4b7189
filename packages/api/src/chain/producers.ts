import { findRow, scanIndex, type State } from '@oribi/chain';
import { pendingScheduleOf, scheduleToJson, signingAuthorityToJson } from '@oribi/consensus';
import {
  formatFloat,
  formatPublicKey,
  isJsonObject,
  isName,
  type JsonObject,
  nameFromBigInt,
  nameToBigInt,
  type ProducerAuthority,
  type ProducerSchedule,
  SYSTEM_ACCOUNT,
  toHex,
} from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { rowToJson, soundSerializerOf } from '../abis.ts';
import { rowOf } from '../json/system-contract.ts';
import { pageOf } from '../page.ts';
import { flagParam, textParam, readParams, refuseParams, limitParam } from '../params.ts';

const DEFAULT_LIMIT = 50;
const NO_VOTES = formatFloat(0);

const scheduleOrNull = (schedule: ProducerSchedule | undefined): JsonObject | null =>
  schedule?.producers.length ? scheduleToJson(schedule) : null;

export async function getProducerSchedule(body: string, { ledger, pending }: RelayNode): Promise<JsonObject> {
  refuseParams(body);
  const { proposal } = (await pending.state()).globals;
  const head = ledger.publicHead.headerState;
  return {
    active: scheduleToJson(head.activeSchedule),
    pending: scheduleOrNull(pendingScheduleOf(head)),
    proposed: scheduleOrNull(proposal?.schedule),
  };
}

/** The system contract's candidates, by their votes. Undefined without that contract, or if `first` is no name. */
function candidatesOf(state: State, first: string, limit: number, isDecoded: boolean): JsonObject | undefined {
  const serializer = soundSerializerOf(state, SYSTEM_ACCOUNT);
  const globalRow = rowOf(state, SYSTEM_ACCOUNT, SYSTEM_ACCOUNT, 'global', nameToBigInt('global'));
  const global = globalRow && rowToJson(serializer, 'global', globalRow);
  const id = { code: SYSTEM_ACCOUNT, scope: nameToBigInt(SYSTEM_ACCOUNT), table: nameToBigInt('producers') };
  const owners = Array.from(scanIndex(state, id, 'idx_double'), ({ primaryKey }) => nameFromBigInt(primaryKey));
  if (!isJsonObject(global) || owners.length === 0 || !isName(first)) return undefined;

  const start = first ? owners.toSorted().find((owner) => owner >= first) : owners[0];
  const { rows, next } = pageOf(start === undefined ? [] : owners.slice(owners.indexOf(start)), limit, (owner) => {
    const row = findRow(state, id, nameToBigInt(owner))?.value;
    return row && (isDecoded ? rowToJson(serializer, 'producers', row) : toHex(row));
  });
  return { rows, total_producer_vote_weight: global.total_producer_vote_weight, more: next ?? '' };
}

function scheduledToJson({ producer_name, authority }: ProducerAuthority): JsonObject {
  const [first, ...others] = authority.keys;
  const hasSingleKey = first?.weight === authority.threshold && others.length === 0;
  return {
    owner: producer_name,
    producer_authority: signingAuthorityToJson(authority),
    url: '',
    total_votes: NO_VOTES,
    producer_key: hasSingleKey ? formatPublicKey(first.key) : undefined,
  };
}

export async function getProducers(body: string, { ledger, pending }: RelayNode): Promise<JsonObject> {
  const { first, limit, isDecoded } = readParams(body, (params) => ({
    first: textParam(params, 'lower_bound'),
    limit: limitParam(params, DEFAULT_LIMIT),
    isDecoded: flagParam(params, 'json'),
  }));
  return (
    candidatesOf(await pending.state(), first, limit, isDecoded) ?? {
      rows: ledger.publicHead.headerState.activeSchedule.producers.map(scheduledToJson),
      total_producer_vote_weight: NO_VOTES,
      more: '',
    }
  );
}
