import { formatPublicKey, type Name, OribiError, parseName, parsePublicKey } from '@oribi/protocol';
import type { SendOptions } from '../send/options.ts';
import { callAction } from './calls.ts';
import { SystemContract } from './contract.ts';
import { systemRow } from './tables.ts';

export function registerProducer(
  options: SendOptions,
  account: string,
  key: string,
  url = '',
  location = 0,
): Promise<void> {
  return callAction(options, 'regproducer', [account, formatPublicKey(parsePublicKey(key)), url, location]);
}

/** The contract takes them only in order, and the order of names is that of their text. */
export function voteFor(options: SendOptions, voter: string, producers: readonly string[]): Promise<void> {
  return callAction(options, 'voteproducer', [voter, '', producers.map((name) => parseName(name)).sort()]);
}

async function changeVote(options: SendOptions, voter: Name, change: (now: readonly Name[]) => Name[]): Promise<void> {
  const system = await SystemContract.open(options);
  system.require('voteproducer');
  const [row] = (await systemRow<{ producers: Name[] }>(system.node, 'voters', voter)).rows;
  if (!row)
    throw new OribiError('not_found', `Voter info not found for account ${voter}: it must stake before it votes`);
  await system.send(voter, await system.action('voteproducer', voter, '', change(row.producers).sort()));
}

export function approve(options: SendOptions, voter: string, producerText: string): Promise<void> {
  const producer = parseName(producerText);
  return changeVote(options, parseName(voter), (now) => {
    if (now.includes(producer))
      throw new OribiError('invalid_argument', `Producer "${producer}" is already on the list.`);
    return [...now, producer];
  });
}

export function unapprove(options: SendOptions, voter: string, producerText: string): Promise<void> {
  const producer = parseName(producerText);
  return changeVote(options, parseName(voter), (now) => {
    if (!now.includes(producer))
      throw new OribiError('invalid_argument', `Cannot remove: producer "${producer}" is not on the list.`);
    return now.filter((name) => name !== producer);
  });
}
