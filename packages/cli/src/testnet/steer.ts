import type { NetworkStatus, SteeringRoute } from '@oribi/cluster/control';
import { OribiError } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { readSecret } from './secrets.ts';

/** The node asks each of its peers twice, and may pass a call on to one. */
const EXTRA_WAIT_SEC = 30;

export interface SteeringFlags extends NodeOptions {
  readonly tokenFile?: string;
}

export type Steerer = <Answer = NetworkStatus>(route: SteeringRoute, body?: object) => Promise<Answer>;

/** Calls the control routes of the node at `-u`, which passes each order on to its peers. */
export function steererOf(flags: SteeringFlags): Steerer {
  const token = readSecret('token', flags.tokenFile);
  if (token === undefined)
    throw new OribiError(
      'invalid_argument',
      `steering ${flags.url} needs its token: give --token-file, or set ORIBI_TOKEN`,
    );
  const node = new NodeClient({ ...flags, header: [...(flags.header ?? []), `Authorization: Bearer ${token}`] });
  return (route, body) => node.call(`oribi/control/${route}`, body, EXTRA_WAIT_SEC);
}
