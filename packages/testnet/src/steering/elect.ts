// Changes the producers of a chain whose system contract elects them, through the proxy that boot has made.
import {
  abiFromJson,
  type AbiJson,
  type Action,
  formatPublicKey,
  type Name,
  OribiError,
  parseAsset,
  SYSTEM_ACCOUNT,
} from '@oribi/protocol';
import { registrationOf } from '../boot/proven-keys.ts';
import { PROXY } from '../system/boot-steps.ts';
import { call, Caller } from '../system/caller.ts';
import { withStartingResources } from '../system/starting-resources.ts';
import type { Amendment } from './appoint.ts';
import { policiesOn } from './finalizer-set.ts';
import { creationOf, signersOf } from './governor.ts';
import type { Governor } from './schedule.ts';
import type { Session } from './session.ts';
import { pushOrFail } from './transactions.ts';

/** The system contract, as one node has it. */
class SystemContract extends Caller {
  constructor(
    private readonly session: Session,
    private readonly via: string,
    private readonly abi: AbiJson,
  ) {
    super(SYSTEM_ACCOUNT, { abi: abiFromJson(abi) });
  }

  /** The first row, or that of `owner`. */
  async row<Row>(table: Name, owner?: Name): Promise<Row | undefined> {
    if (!this.abi.tables.some(({ name }) => name === table)) return undefined;
    const bounds = owner && { key_type: 'name', lower_bound: owner, upper_bound: owner };
    const request = { json: true, code: SYSTEM_ACCOUNT, scope: SYSTEM_ACCOUNT, table, limit: 1, ...bounds };
    return (await this.session.ask<{ rows: Row[] }>(this.via, '/v1/chain/get_table_rows', request)).rows[0];
  }
}

/** The standard contract would pass over such a vote in silence, and the producer would keep its slots. */
async function checkCanShrink(system: SystemContract, account: Name, count: number): Promise<void> {
  const size = (await system.row<{ last_producer_schedule_size?: number }>('global'))?.last_producer_schedule_size ?? 0;
  if (count >= size) return;
  throw new OribiError(
    'refused',
    `the system contract never elects fewer producers than before, ${size}, and without ${account} there would be ${count}: ` +
      'stop its node, or add another producer and remove this one before the next election',
  );
}

/** It registers the producer, if it stays, and casts the votes. The contract proposes a schedule at its next election. */
export async function elect(
  session: Session,
  governor: Governor,
  abi: AbiJson,
  { account, entry, isNew }: Amendment,
): Promise<void> {
  const { via } = governor;
  const system = new SystemContract(session, via, abi);
  const send = async (actions: Action[]): Promise<unknown> =>
    pushOrFail(session, { via, actions, keys: await signersOf(session, governor, actions[0]!) });
  const voted = (await system.row<{ producers: Name[] }>('voters', PROXY))?.producers;
  if (!voted) {
    throw new OribiError(
      'refused',
      `a system contract elects the producers of this chain, and ${PROXY} has no votes: use regproducer and voteproducer`,
    );
  }
  const others = voted.filter((name) => name !== account);
  const vote = system.as(PROXY, call('voteproducer', [PROXY, '', (entry ? [...others, account] : others).toSorted()]));
  // Asked first, so that nothing is sent unless the vote can follow.
  const [key] = await signersOf(session, governor, vote[0]!);
  if (entry) {
    const creation = await creationOf(session, via, account, key!);
    const market = await system.row<{ quote: { balance: string } }>('rammarket');
    if (creation.length > 0)
      await send(withStartingResources(creation, market && parseAsset(market.quote.balance).symbol));
    const calls = [call('regproducer', [account, formatPublicKey(entry.authority.keys[0]!.key), '', 0])];
    if ((await policiesOn(session, via)).length > 0 && !(await system.row('finalizers', account)))
      calls.push(call('regfinkey', [account, ...registrationOf(account)]));
    await send(system.as(account, ...calls));
  } else await checkCanShrink(system, account, others.length);
  if (isNew || !entry) await send(vote);
}
