import { fromHex, NO_BYTES, PackedTransaction, parseName, transactionToJson } from '@oribi/protocol';
import { actionDecoder } from '../api/abis.ts';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { printJson } from '../frame/terminal.ts';
import { fetchApprovals, fetchProposal } from './proposal.ts';
import { noteStanding } from './standing.ts';

export async function review(
  options: NodeOptions & { readonly showApprovals?: boolean },
  proposerText: string,
  nameText: string,
): Promise<void> {
  const node = new NodeClient(options);
  const [proposer, name] = [parseName(proposerText), parseName(nameText)];
  const { proposal_name, ...row } = await fetchProposal(node, proposer, name);
  const approvals = await fetchApprovals(node, proposer, name);
  const { id, transaction } = new PackedTransaction([], 'none', NO_BYTES, fromHex(row.packed_transaction));
  const showAction = await actionDecoder(node, [...transaction.context_free_actions, ...transaction.actions]);
  printJson({
    proposer,
    proposal_name,
    transaction_id: id,
    ...row,
    transaction: transactionToJson(transaction, showAction),
    approvals: options.showApprovals ? approvals : undefined,
  });
  await noteStanding(node, { proposer, name, transaction, earliestExecTime: row.earliest_exec_time }, approvals);
}
