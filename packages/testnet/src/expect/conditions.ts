import type { NodeStatus } from '@oribi/api';
import { isJsonObject, quoted } from '@oribi/protocol';
import type { Driver } from '../steering/driver.ts';
import { policiesOn } from '../steering/finalizer-set.ts';
import { producerNamesOf, schedulesOn } from '../steering/schedule.ts';
import { type ChainInfo, type Check, Refusal, type Session } from '../steering/session.ts';
import { stateOf } from '../steering/transactions.ts';
import { checkBalances, checkLinks, checkPermissions } from './account-conditions.ts';
import type { Conditions } from './schema.ts';

/** Nodes count as level while a block is on its way. */
const MAX_LAG_BLOCKS = 1;
const MAX_ROWS = 1000;

/** Called when the step begins, so that a check can compare with how things stood then. */
export type Condition<Wanted> = (
  wanted: Wanted,
  nodes: readonly string[],
  session: Session<Driver>,
) => Check | Promise<Check>;

function onEach(nodes: readonly string[], check: (node: string) => Promise<string | undefined>): Check {
  return async () => {
    for (const node of nodes) {
      const unmet = await check(node);
      if (unmet !== undefined) return `on ${node} ${unmet}`;
    }
    return undefined;
  };
}

const infosOf = (nodes: readonly string[], session: Session): Promise<ChainInfo[]> =>
  Promise.all(nodes.map((node) => session.info(node)));

interface BlockInfo {
  readonly id: string;
  readonly producer: string;
}

async function blockAt(session: Session, node: string, number: number): Promise<BlockInfo | undefined> {
  try {
    return await session.ask(node, '/v1/chain/get_block_info', { block_num: number });
  } catch (error) {
    // Its head has just moved to a shorter branch.
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

const agreement: Condition<boolean> = (isWanted, nodes, session) => async () => {
  const heads = (await infosOf(nodes, session))
    .map((info, index) => ({ node: nodes[index]!, number: info.head_block_num, id: info.head_block_id }))
    .sort((left, right) => right.number - left.number);
  const [first, last] = [heads[0]!, heads.at(-1)!];
  for (const { node, number, id } of heads) {
    if (id === first.id || id === (await blockAt(session, first.node, number))?.id) continue;
    return isWanted ? `${node} and ${first.node} are on different branches` : undefined;
  }
  if (!isWanted) return 'the nodes are on one branch';
  const lag = first.number - last.number;
  return lag > MAX_LAG_BLOCKS ? `${last.node} is ${lag} blocks behind ${first.node}` : undefined;
};

/** Either of the two figures moves once it passes the block that was the head. */
function motionOf(subject: string, figure: 'head_block_num' | 'last_irreversible_block_num'): Condition<string> {
  return async (wanted, nodes, session) => {
    const before = await infosOf(nodes, session);
    return onEach(nodes, async (node) => {
      const [then, now] = [before[nodes.indexOf(node)]!, (await session.info(node))[figure]];
      if (wanted === 'stalled')
        return now === then[figure] ? undefined : `${subject} moved from ${then[figure]} to ${now}`;
      return now > then.head_block_num ? undefined : `${subject} is ${now}, and has not passed ${then.head_block_num}`;
    });
  };
}

/** Each node gets a block by each producer, above the block that was its head. */
const producing: Condition<readonly string[]> = async (producers, nodes, session) => {
  const heads = (await infosOf(nodes, session)).map(({ head_block_num }) => head_block_num);
  const scans = heads.map((then) => ({ then, number: then, signers: new Set<string | undefined>() }));
  return onEach(nodes, async (node) => {
    const scan = scans[nodes.indexOf(node)]!;
    const { head_block_num: head } = await session.info(node);
    scan.number = Math.max(scan.then, Math.min(scan.number, head));
    while (scan.number < head) scan.signers.add((await blockAt(session, node, ++scan.number))?.producer);
    const silent = producers.find((producer) => !scan.signers.has(producer));
    return silent && `no block after ${scan.then} is by ${silent}`;
  });
};

/** Scalars compare as text, and a bool may show as its byte. */
function matches(actual: unknown, wanted: unknown): boolean {
  if (Array.isArray(wanted))
    return (
      Array.isArray(actual) && actual.length === wanted.length && wanted.every((item, at) => matches(actual[at], item))
    );
  if (isJsonObject(wanted))
    return isJsonObject(actual) && Object.entries(wanted).every(([field, value]) => matches(actual[field], value));
  if (typeof wanted === 'number' || typeof wanted === 'bigint') return matches(actual, String(wanted));
  return (
    actual === wanted || (typeof actual === 'number' && wanted !== null && wanted !== '' && actual === Number(wanted))
  );
}

const holdsAll = (text: string, parts: readonly string[]): boolean => parts.every((part) => text.includes(part));

export const CONDITIONS: { readonly [Kind in keyof Conditions]: Condition<Conditions[Kind]> } = {
  agreement,
  head: motionOf('the head', 'head_block_num'),
  finality: motionOf('the irreversible block', 'last_irreversible_block_num'),

  rows: ({ contract: code, table, scope, are }, nodes, session) =>
    onEach(nodes, async (node) => {
      const request = { code, table, scope, json: true, limit: MAX_ROWS };
      const { rows } = await session.ask<{ rows: unknown[] }>(node, '/v1/chain/get_table_rows', request);
      return matches(rows, are) ? undefined : `the rows are ${quoted(rows)}`;
    }),

  balance: (wanted, nodes, session) => onEach(nodes, (node) => checkBalances(wanted, session, node)),
  permission: (wanted, nodes, session) => onEach(nodes, (node) => checkPermissions(wanted, session, node)),
  link: (wanted, nodes, session) => onEach(nodes, (node) => checkLinks(wanted, session, node)),

  schedule: (wanted, nodes, session) =>
    onEach(nodes, async (node) => {
      const names = producerNamesOf((await schedulesOn(session, node)).active);
      return matches(names, wanted) ? undefined : `the schedule is ${names.join(', ')}`;
    }),

  finalizers: (wanted, nodes, session) =>
    onEach(nodes, async (node) => {
      const [active] = await policiesOn(session, node);
      const names = active?.finalizers.map(({ description }) => description) ?? [];
      return matches(names.toSorted(), wanted.toSorted())
        ? undefined
        : `the finalizers are ${names.join(', ') || 'none'}`;
    }),

  producing,

  transaction: (wanted, nodes, session) =>
    onEach(nodes, async (node) => {
      for (const [label, expected] of Object.entries(wanted)) {
        const state = await stateOf(session, node, session.labelled.get(label) ?? label);
        if (state !== expected) return `the transaction ${quoted(label)} is ${state}, not ${expected}`;
      }
      return undefined;
    }),

  settled: (_, nodes, session) =>
    onEach(nodes, async (node) => {
      const unsettled = session.accepted.get(node);
      for (const id of unsettled ?? []) {
        const state = await stateOf(session, node, id);
        if (state !== 'irreversible' && state !== 'failed') return `the accepted transaction ${id} is ${state}`;
        unsettled!.delete(id);
      }
      return undefined;
    }),

  log: (parts, nodes, { driver }) =>
    onEach(nodes, async (node) =>
      (await driver.logOf(node)).some((line) => holdsAll(line, parts))
        ? undefined
        : `no line of the log holds ${parts.map(quoted).join(' and ')}`,
    ),

  status: (parts, nodes, session) =>
    onEach(nodes, async (node) => {
      const { condition, problems } = await session.ask<NodeStatus>(node, '/v1/oribi/status');
      const diagnosis = [condition, ...problems.map(({ message }) => message)].join('; ');
      return holdsAll(diagnosis, parts) ? undefined : `the status is: ${diagnosis}`;
    }),
};
