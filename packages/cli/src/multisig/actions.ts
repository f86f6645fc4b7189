import { NodeRefusal } from '@oribi/client';
import {
  activeOf,
  makeTransaction,
  type Name,
  NO_BYTES,
  OribiError,
  parseChecksum256,
  parseName,
  type PermissionLevel,
  type Transaction,
  transactionToJson,
} from '@oribi/protocol';
import { contractAbi } from '../api/abis.ts';
import { NodeClient } from '../api/client.ts';
import { onNode } from '../frame/on-node.ts';
import { actionDataArgument } from '../input/action-data.ts';
import { levelArgument, levelsArgument } from '../input/authority.ts';
import { transactionArgument } from '../input/transaction.ts';
import { declaredLevels } from '../send/authorize.ts';
import type { SendOptions } from '../send/options.ts';
import { sendActions } from '../send/send.ts';
import { MSIG } from './proposal.ts';

/** The one who acts is `actorText` or else the first of `-p`; each stands in for the other. */
async function sendToMsig(
  options: SendOptions,
  name: Name,
  actorText: string | undefined,
  fieldsFor: (actor: Name) => object,
): Promise<void> {
  const node = new NodeClient(options);
  const named = actorText ? parseName(actorText) : undefined;
  const declared = await declaredLevels(node, options, { account: MSIG, name, data: NO_BYTES }, named);
  const actor = named ?? declared[0]?.actor;
  if (actor === undefined)
    throw new OribiError(
      'invalid_argument',
      'say who acts: give -p ACCOUNT, or name the account after the other arguments',
    );
  const data = (await contractAbi(node, MSIG)).pack(name, fieldsFor(actor));
  const authorization = declared.length ? declared : [activeOf(actor)];
  await sendActions(node, options, [{ account: MSIG, name, authorization, data }]);
}

function sendProposal(
  options: SendOptions,
  proposer: string | undefined,
  proposal: { proposal_name: Name; requested: PermissionLevel[] },
  transaction: Transaction,
): Promise<void> {
  const trx = transactionToJson(transaction);
  return sendToMsig(options, 'propose', proposer, (actor) => ({ proposer: actor, ...proposal, trx }));
}

export async function propose(
  options: SendOptions,
  proposalName: string,
  requested: string,
  declared: string,
  contract: string,
  action: string,
  dataText: string,
  proposer: string | undefined,
  hours: number,
): Promise<void> {
  const proposal = { proposal_name: parseName(proposalName), requested: levelsArgument('requested', requested) };
  const [account, name] = [parseName(contract), parseName(action)];
  const authorization = levelsArgument("the action's permissions", declared);
  const data = await actionDataArgument(new NodeClient(options), account, name, dataText);
  const transaction = makeTransaction({
    expiration: Math.floor(Date.now() / 1000) + hours * 3600,
    ref_block_num: 0,
    ref_block_prefix: 0,
    actions: [{ account, name, authorization, data }],
  });
  await sendProposal(options, proposer, proposal, transaction);
}

export async function proposeTransaction(
  options: SendOptions,
  proposalName: string,
  requested: string,
  text: string,
  proposer?: string,
): Promise<void> {
  const proposal = { proposal_name: parseName(proposalName), requested: levelsArgument('requested', requested) };
  const { packed } = await transactionArgument(new NodeClient(options), text, 'fields');
  await sendProposal(options, proposer, proposal, packed.transaction);
}

const proposalOf = (proposer: string, name: string): { proposer: Name; proposal_name: Name } => ({
  proposer: parseName(proposer),
  proposal_name: parseName(name),
});

function vote(kind: 'approve' | 'unapprove') {
  return (options: SendOptions, proposer: string, name: string, levelText: string, hash?: string): Promise<void> => {
    const level = levelArgument('the permission', levelText);
    const fields = { ...proposalOf(proposer, name), level, ...(hash && { proposal_hash: parseChecksum256(hash) }) };
    // Without -p, cleos declares the proposer.
    return sendToMsig(options, kind, options.permission ? level.actor : proposer, () => fields);
  };
}

export const approve = vote('approve');
export const unapprove = vote('unapprove');

export function invalidate(options: SendOptions, account: string): Promise<void> {
  return sendToMsig(options, 'invalidate', account, (actor) => ({ account: actor }));
}

export function cancel(options: SendOptions, proposer: string, name: string, canceler?: string): Promise<void> {
  const proposal = proposalOf(proposer, name);
  return sendToMsig(options, 'cancel', canceler, (actor) => ({ ...proposal, canceler: actor }));
}

export async function exec(options: SendOptions, proposer: string, name: string, executer?: string): Promise<void> {
  const proposal = proposalOf(proposer, name);
  try {
    await sendToMsig(options, 'exec', executer, (actor) => ({ ...proposal, executer: actor }));
  } catch (error) {
    const review = onNode(options.url, `oribi multisig review ${proposal.proposer} ${proposal.proposal_name}`);
    if (error instanceof NodeRefusal && error.message.includes('transaction authorization failed'))
      error.hints.push(`the approvals do not suffice; "${review}" shows whose is missing`);
    if (error instanceof NodeRefusal && error.message.includes('too early to execute'))
      error.hints.push(`its delay has not passed; "${review}" says when it can run`);
    throw error;
  }
}
