import {
  type AbiJson,
  type Action,
  type KeyWeight,
  type Name,
  parsePublicKey,
  type PrivateKey,
  type ProducerAuthority,
  OribiError,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { proposeProducers } from '../boot/actions.ts';
import { producerAuthorityOf } from '../boot/producers.ts';
import { accountOf, type NodeLayout } from '../layout.ts';
import type { Roster } from './driver.ts';
import type { Session } from './session.ts';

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

export async function systemAbiOn(session: Session<Roster>, node: string): Promise<AbiJson | undefined> {
  return (await session.ask<{ abi?: AbiJson }>(node, '/v1/chain/get_abi', { account_name: SYSTEM_ACCOUNT })).abi;
}

export const hasAction = (abi: AbiJson | undefined, action: Name): boolean =>
  abi?.actions.some(({ name }) => name === action) ?? false;

/** The `setprods` that the chain's bios takes. */
export async function proposalOn(
  session: Session<Roster>,
  node: string,
  producers: readonly ProducerAuthority[],
): Promise<Action> {
  const abi = await systemAbiOn(session, node);
  if (hasAction(abi, 'voteproducer')) {
    throw new OribiError(
      'refused',
      'a system contract elects the producers of this chain: change them with its actions regproducer and voteproducer',
    );
  }
  // An account with no contract accepts any action, and does nothing.
  if (!hasAction(abi, 'setprods'))
    throw new OribiError('refused', 'eosio has no action setprods to change the producers with: deploy a bios there');
  const features = await session.ask(node, '/v1/chain/get_activated_protocol_features', { limit: 100 });
  return proposeProducers(producers, JSON.stringify(features).includes('WTMSIG_BLOCK_SIGNATURES'));
}
