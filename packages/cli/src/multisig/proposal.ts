import { NodeRefusal } from '@oribi/client';
import { compareLevels, type Name, nameToBigInt, OribiError, parseTimeMs, type PermissionLevel } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';

export const MSIG = 'eosio.msig';

export interface ProposalRow {
  readonly proposal_name: Name;
  readonly packed_transaction: string;
  /** Null until an approval makes them suffice. Older versions of the contract have no such field. */
  readonly earliest_exec_time?: string | null;
}

/** As `cleos multisig review --show-approvals` prints it. */
export interface Approval {
  readonly level: PermissionLevel;
  readonly status: 'approved' | 'unapproved' | 'invalidated';
  readonly last_approval_time?: string;
  readonly last_unapproval_time?: string;
  readonly invalidation_time?: string;
}

interface Vote {
  readonly level: PermissionLevel;
  readonly time?: string;
}

interface ApprovalsRow<Item> {
  readonly requested_approvals: readonly Item[];
  readonly provided_approvals: readonly Item[];
}

async function findRow<Row>(node: NodeClient, scope: Name, table: Name, key: Name): Promise<Row | undefined> {
  const bound = String(nameToBigInt(key));
  // As numbers, since nodeos reads a name of digits as the number that it spells.
  const params = {
    json: true,
    code: MSIG,
    scope: String(nameToBigInt(scope)),
    table,
    lower_bound: bound,
    upper_bound: bound,
    limit: 1,
  };
  return (await node.call<{ rows: Row[] }>('get_table_rows', params)).rows[0];
}

/** The first version of the contract has neither `approvals2` nor `invals`. */
function unlessNoTable(error: unknown): undefined {
  if (error instanceof NodeRefusal) return undefined;
  throw error;
}

export const findProposal = (node: NodeClient, proposer: Name, name: Name): Promise<ProposalRow | undefined> =>
  findRow<ProposalRow>(node, proposer, 'proposal', name);

export async function fetchProposal(node: NodeClient, proposer: Name, name: Name): Promise<ProposalRow> {
  const row = await findProposal(node, proposer, name);
  if (!row) throw new OribiError('not_found', `${proposer} has no proposal ${name}`);
  return row;
}

async function fetchVotes(node: NodeClient, proposer: Name, name: Name): Promise<ApprovalsRow<Vote>> {
  const timed = await findRow<ApprovalsRow<Vote>>(node, proposer, 'approvals2', name).catch(unlessNoTable);
  if (timed) return timed;
  const plain = await findRow<ApprovalsRow<PermissionLevel>>(node, proposer, 'approvals', name);
  const votes = (levels: readonly PermissionLevel[] = []): Vote[] => levels.map((level) => ({ level }));
  return {
    requested_approvals: votes(plain?.requested_approvals),
    provided_approvals: votes(plain?.provided_approvals),
  };
}

async function givenApproval(node: NodeClient, { level, time }: Vote): Promise<Approval> {
  const row = await findRow<{ last_invalidation_time: string }>(node, MSIG, 'invals', level.actor).catch(unlessNoTable);
  if (!row || (time && parseTimeMs(row.last_invalidation_time) < parseTimeMs(time))) {
    return { level, status: 'approved', last_approval_time: time };
  }
  return { level, status: 'invalidated', last_approval_time: time, invalidation_time: row.last_invalidation_time };
}

export async function fetchApprovals(node: NodeClient, proposer: Name, name: Name): Promise<Approval[]> {
  const { requested_approvals, provided_approvals } = await fetchVotes(node, proposer, name);
  const approvals = requested_approvals.map(({ level, time }): Approval => ({
    level,
    status: 'unapproved',
    last_unapproval_time: time && parseTimeMs(time) > 0 ? time : undefined,
  }));
  for (const vote of provided_approvals) approvals.push(await givenApproval(node, vote));
  return approvals.sort((left, right) => compareLevels(left.level, right.level));
}
