import {
  type AbiJson,
  type Action,
  activeOf,
  formatPublicKey,
  type KeyWeight,
  type Name,
  nativeAction,
  parsePublicKey,
  type PrivateKey,
  type ProducerAuthority,
  OribiError,
  singleKeyAuthority,
  SYSTEM_ACCOUNT,
  transactionToJson,
} from '@oribi/protocol';
import { buildTransaction, validityFrom } from '@oribi/client/transaction';
import { proposeProducers } from '../boot/actions.ts';
import { producerAuthorityOf } from '../boot/producers.ts';
import { accountOf, type NodeLayout } from '../layout.ts';
import type { Roster } from './driver.ts';
import { patienceMs, Refusal, type Session } from './session.ts';
import { pushOrFail } from './transactions.ts';

interface ScheduleJson {
  readonly producers: readonly {
    readonly producer_name: Name;
    readonly authority: readonly [number, { readonly threshold: number; readonly keys: readonly KeyWeight<string>[] }];
  }[];
}

/** A schedule is proposed in one block, pending once that is irreversible, and active once the next such block is. */
export interface Schedules {
  readonly active: readonly ProducerAuthority[];
  readonly pending?: readonly ProducerAuthority[];
  readonly proposed?: readonly ProducerAuthority[];
}

/** Who sends for `eosio`. */
export interface Governor {
  /** The node that gets the transactions. */
  readonly via: string;
  /** Those of them that `eosio@active` needs will sign. */
  readonly keys: readonly PrivateKey[];
}

export const producerNamesOf = (producers: readonly ProducerAuthority[]): Name[] =>
  producers.map(({ producer_name }) => producer_name);

/** Now, or in a schedule that is on its way. */
export const isScheduled = ({ active, pending = [], proposed = [] }: Schedules, account: Name): boolean =>
  producerNamesOf([...active, ...pending, ...proposed]).includes(account);

/** With the newest key of the node that signs for it. */
export const authorityIn = (layout: readonly NodeLayout[], account: Name): ProducerAuthority =>
  producerAuthorityOf(account, layout.find((node) => accountOf(node) === account)?.rotations);

export async function schedulesOn(session: Session<Roster>, node: string): Promise<Schedules> {
  const answer = await session.ask<Record<keyof Schedules, ScheduleJson | null>>(
    node,
    '/v1/chain/get_producer_schedule',
  );
  const read = (schedule: ScheduleJson | null): ProducerAuthority[] | undefined =>
    schedule?.producers.map(({ producer_name, authority: [, { threshold, keys }] }) => ({
      producer_name,
      authority: { threshold, keys: keys.map(({ key, weight }) => ({ key: parsePublicKey(key), weight })) },
    }));
  return { active: read(answer.active) ?? [], pending: read(answer.pending), proposed: read(answer.proposed) };
}

/** The `setprods` that the chain's bios takes. */
export async function proposalOn(
  session: Session<Roster>,
  node: string,
  producers: readonly ProducerAuthority[],
): Promise<Action> {
  const { abi } = await session.ask<{ abi?: AbiJson }>(node, '/v1/chain/get_abi', { account_name: SYSTEM_ACCOUNT });
  if (abi?.actions.some(({ name }) => name === 'voteproducer')) {
    throw new OribiError(
      'refused',
      'a system contract elects the producers of this chain: change them with its actions regproducer and voteproducer',
    );
  }
  const features = await session.ask(node, '/v1/chain/get_activated_protocol_features', { limit: 100 });
  return proposeProducers(producers, JSON.stringify(features).includes('WTMSIG_BLOCK_SIGNATURES'));
}

async function signersOf(session: Session<Roster>, { via, keys }: Governor, action: Action): Promise<PrivateKey[]> {
  const transaction = transactionToJson(
    buildTransaction(validityFrom(await session.info(via), 60), { actions: [action] }),
  );
  const request = { transaction, available_keys: keys.map(({ publicKey }) => formatPublicKey(publicKey)) };
  try {
    const answer = await session.ask<{ required_keys: string[] }>(via, '/v1/chain/get_required_keys', request);
    return answer.required_keys.map((text) => keys.find(({ publicKey }) => publicKey === parsePublicKey(text))!);
  } catch (error) {
    if (!(error instanceof Refusal && error.name === 'unsatisfied_authorization')) throw error;
    throw new OribiError('refused', 'only eosio@active can change the schedule, and this testnet lacks its keys');
  }
}

async function creationOf(session: Session<Roster>, via: string, name: Name, key: PrivateKey): Promise<Action[]> {
  try {
    await session.ask(via, '/v1/chain/get_account', { account_name: name });
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const owner = singleKeyAuthority(key.publicKey);
    const creator = SYSTEM_ACCOUNT;
    return [nativeAction('newaccount', { creator, name, owner, active: owner }, activeOf(creator))];
  }
}

/**
 * Proposes the newest schedule with `account` as `entry` says: in its old place, else last, or not at all. An account
 * that is missing is created, on `eosio`'s key as boot's are.
 */
export async function amendSchedule(
  session: Session<Roster>,
  governor: Governor,
  account: Name,
  entry: ProducerAuthority | undefined,
): Promise<void> {
  const { via } = governor;
  let latest: readonly ProducerAuthority[] = [];
  // While one proposal waits, `setprods` succeeds and does nothing. nodeos: controller::set_proposed_producers.
  await session.eventually(async () => {
    const { active, pending, proposed } = await schedulesOn(session, via);
    latest = pending ?? active;
    return (
      proposed && `an earlier schedule is still proposed on ${via}, and none can follow until that is irreversible`
    );
  }, patienceMs(session.driver.layout));

  const place = producerNamesOf(latest).indexOf(account);
  if (place < 0 && !entry) return;
  const producers = latest.toSpliced(place < 0 ? latest.length : place, 1, ...(entry ? [entry] : []));
  const proposal = await proposalOn(session, via, producers);
  const keys = await signersOf(session, governor, proposal);
  const creation = entry ? await creationOf(session, via, account, keys[0]!) : [];
  await pushOrFail(session, { via, actions: [...creation, proposal], keys });
}
