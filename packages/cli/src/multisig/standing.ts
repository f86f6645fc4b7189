import { satisfies } from '@oribi/auth';
import { formatLevel, formatTimeSec, type PermissionLevel, type Transaction } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { note, styled } from '../frame/terminal.ts';
import { viewFrom } from '../permissions/view.ts';
import type { Approval } from './proposal.ts';

const listed = (levels: readonly PermissionLevel[]): string => [...new Set(levels.map(formatLevel))].join(', ');

/** Says on stderr who has approved, whose approval is missing, and whether that is enough. */
export async function noteStanding(
  node: NodeClient,
  { actions, delay_sec, expiration }: Transaction,
  approvals: readonly Approval[],
): Promise<void> {
  const withStatus = (status: Approval['status']): PermissionLevel[] =>
    approvals.filter((approval) => approval.status === status).map(({ level }) => level);
  const [approved, missing, invalidated] = [
    withStatus('approved'),
    withStatus('unapproved'),
    withStatus('invalidated'),
  ];
  if (approved.length) note(styled('green', 'approved by: '), listed(approved));
  if (invalidated.length) note(styled('yellow', 'invalidated by: '), listed(invalidated));

  const declared = actions.flatMap(({ authorization }) => authorization);
  const view = await viewFrom(node, [...new Set(declared.map(({ actor }) => actor))]);
  const unmetBy = (levels: readonly PermissionLevel[]): PermissionLevel[] =>
    declared.filter((level) => !satisfies(view, level, { levels, delayMs: delay_sec * 1000 }));
  const unmet = unmetBy(approved);
  const beyondReach = unmetBy(approvals.map(({ level }) => level));
  if (missing.length) note(styled('yellow', unmet.length ? 'still missing: ' : 'not needed: '), listed(missing));

  if (expiration * 1000 < Date.now()) note(styled('red', `It expired at ${formatTimeSec(expiration)} UTC.`));
  else if (beyondReach.length)
    note(styled('red', `Even all these approvals would not satisfy ${listed(beyondReach)}.`));
  else if (unmet.length) note(`The approvals do not satisfy ${listed(unmet)} yet.`);
  else note(styled('green', 'The approvals suffice: '), '"oribi multisig exec" runs it.');
}
