import { formatLevel, type PermissionLevel } from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { noteExplanation } from '../frame/failure.ts';
import { note, styled } from '../frame/terminal.ts';
import { foreseeExec, type Proposal } from './foresee-exec.ts';
import type { Approval } from './proposal.ts';

const listed = (levels: readonly PermissionLevel[]): string => [...new Set(levels.map(formatLevel))].join(', ');

const STYLES = { ready: 'green', waiting: 'yellow', short: 'yellow', blocked: 'red' } as const;

/** Says on stderr who has approved, whose approval is missing, and whether and when the proposal can run. */
export async function noteStanding(
  node: NodeClient,
  proposal: Proposal,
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

  const all = approvals.map(({ level }) => level);
  const { isApproved, state, text, explanation } = await foreseeExec(node, proposal, approved, all);
  if (missing.length) note(styled('yellow', isApproved ? 'not needed: ' : 'still missing: '), listed(missing));
  note(styled(STYLES[state], text));
  if (explanation) noteExplanation(explanation, node.options.url);
}
