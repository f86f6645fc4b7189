import type { ErrorName, Name, Slot, Transaction } from '@oribi/protocol';
import type { ChainResources } from '../state/resource-records.ts';
import type { State } from '../state/state.ts';
import { addBandwidth, type Allowance, bandwidthOf, leftOf, shareOf, usedAt, whollyUsedAt } from './allowance.ts';
import type { Resource } from './elastic-limits.ts';
import { describeShortage, ShortageError, shortageMessage } from './shortage.ts';

/** Before ONLY_BILL_FIRST_AUTHORIZER, every actor paid the whole bill. */
function accountsBilledFor(state: State, { actions }: Transaction): Name[] {
  if (state.hasFeature('ONLY_BILL_FIRST_AUTHORIZER')) {
    for (const { authorization } of actions) if (authorization[0]) return [authorization[0].actor];
  }
  return [...new Set(actions.flatMap(({ authorization }) => authorization.map(({ actor }) => actor)))];
}

/** The accounts that pay for one transaction's CPU and NET. nodeos: transaction_context::bill_to_accounts. */
export class Payers {
  private readonly accounts: readonly Name[];

  /** Without `chain` they are billed, but nothing limits them. */
  constructor(
    private readonly state: State,
    private readonly chain: ChainResources | undefined,
    private readonly slot: Slot,
    transaction: Transaction,
  ) {
    this.accounts = accountsBilledFor(state, transaction);
  }

  /** Undefined if none of them has a limit. nodeos: max_bandwidth_billed_accounts_can_pay. */
  poorest(resource: Resource): Allowance | undefined {
    const { state, chain } = this;
    if (!chain || chain[resource].totalWeight === 0n) return undefined;
    let poorest: Allowance | undefined;
    for (const account of this.accounts) {
      const share = shareOf(state, chain, account, resource);
      if (share === undefined) continue;
      const left = Number(leftOf(share, usedAt(bandwidthOf(state, account)[resource], this.slot)));
      if (!poorest || left < poorest.left) poorest = { account, resource, share, left };
    }
    return poorest;
  }

  bill(cpuUs: number, netBytes: number): void {
    for (const account of this.accounts) addBandwidth(this.state, account, cpuUs, netBytes, this.slot);
  }

  /** One whom the bill has taken past its share. */
  overdrawn(resource: Resource): Allowance | undefined {
    const { state, chain } = this;
    for (const account of this.accounts) {
      const share = chain && shareOf(state, chain, account, resource);
      if (share !== undefined && whollyUsedAt(bandwidthOf(state, account)[resource], this.slot) > share)
        return { account, resource, share, left: 0 };
    }
    return undefined;
  }

  /** Refuses a transaction that takes `needed`, or more if it was stopped, of which `allowance` has less. */
  refuse(name: ErrorName, allowance: Allowance, needed: number, wasStopped = false): never {
    const { account, resource, left } = allowance;
    const average = bandwidthOf(this.state, account)[resource];
    const message = shortageMessage(allowance, needed, wasStopped);
    const summary = describeShortage(allowance, average, this.slot, needed, wasStopped);
    throw new ShortageError(name, message, { account, resource, needed, available: left, summary });
  }
}
