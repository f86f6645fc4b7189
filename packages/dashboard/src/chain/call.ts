import type { Cluster } from '../cluster/cluster.ts';
import { post } from '../cluster/request.ts';

export const TOKEN_CONTRACT = 'eosio.token';

/** Asks one of nodeos's routes, such as `chain/get_account`, of whichever node is the witness now. */
export async function call<Answer>({ witness }: Cluster, route: string, parameters: object): Promise<Answer> {
  if (!witness) throw new Error('no node answers');
  return post(`${witness.origin}/v1/${route}`, parameters);
}
