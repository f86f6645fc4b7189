// What a transaction sets going through the two contracts that run other transactions: eosio.msig and eosio.wrap.
import {
  type Action,
  ChainError,
  decode,
  fromHex,
  type Name,
  permissionLevelCodec,
  Reader,
  transactionCodec,
} from '@oribi/protocol';
import type { NodeClient } from '../api/client.ts';
import { findProposal, MSIG } from '../multisig/proposal.ts';
import { warnOnce } from './view.ts';

const WRAP = 'eosio.wrap';
const MAX_PROPOSAL_NESTING = 8;

export interface Effects {
  /** The transaction's actions, with those that an `exec` runs in its place. */
  readonly run: Action[];
  /** The actions of each proposal that it makes or approves. */
  readonly proposed: Action[][];
}

/** Follows transactions in the order of their sending, so that it knows a proposal which is not yet on the chain. */
export class EffectReader {
  private readonly proposals = new Map<string, readonly Action[]>();

  constructor(private readonly node: NodeClient) {}

  /** `open` holds the proposals that are being followed, since one may name itself. */
  async effectsOf(actions: readonly Action[], open: readonly string[] = []): Promise<Effects> {
    const effects: Effects = { run: [], proposed: [] };
    for (const action of actions) {
      const inner = await this.innerOf(action);
      if (!inner) effects.run.push(action);
      else if (open.includes(inner.id) && action.account === MSIG) continue;
      else if (open.length === MAX_PROPOSAL_NESTING) {
        warnOnce(`${inner.id} was not checked for a lock-out: it is nested past the limit of ${MAX_PROPOSAL_NESTING}`);
      } else {
        const { run, proposed } = await this.effectsOf(inner.actions, [...open, inner.id]);
        effects.proposed.push(...proposed);
        if (action.name === 'exec') effects.run.push(...run);
        else effects.proposed.push(run);
      }
    }
    return effects;
  }

  private async innerOf({
    account,
    name,
    data,
  }: Action): Promise<{ id: string; actions: readonly Action[] } | undefined> {
    const isWrapped = account === WRAP && name === 'exec';
    if (!isWrapped && !(account === MSIG && ['propose', 'approve', 'exec'].includes(name))) return undefined;
    const fields = new Reader(data);
    let proposer: Name;
    let proposalName: Name;
    try {
      proposer = fields.name();
      if (isWrapped)
        return { id: `the transaction that ${proposer} wraps`, actions: transactionCodec.read(fields).actions };
      proposalName = fields.name();
      if (name === 'propose') {
        fields.list((reader) => permissionLevelCodec.read(reader));
        this.proposals.set(idOf(proposer, proposalName), transactionCodec.read(fields).actions);
      }
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      warnOnce(`${account}::${name} was not checked for a lock-out, since its data is not as usual: ${error.message}`);
      return undefined;
    }
    const id = idOf(proposer, proposalName);
    if (!this.proposals.has(id)) {
      // The contract refuses a proposal that it does not have.
      const row = await findProposal(this.node, proposer, proposalName);
      this.proposals.set(id, row ? decode(transactionCodec, fromHex(row.packed_transaction)).actions : []);
    }
    return { id, actions: this.proposals.get(id)! };
  }
}

const idOf = (proposer: Name, name: Name): string => `the proposal ${name} of ${proposer}`;
