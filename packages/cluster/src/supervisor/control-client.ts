import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { messageOf, OribiError } from '@oribi/protocol';
import type { ClusterStatus } from './cluster-status.ts';
import { CONTROL_PATH, isAlive, readControlFile } from './control-file.ts';
import type { ControlRoute } from './control-routes.ts';
import { ClusterFolder } from './folder.ts';

export type { NetworkStatus, SteeringRoute } from '../steering/messages.ts';
export type { ClusterStatus, MemberStatus } from './cluster-status.ts';

/** Long enough for a node with a large state to start. */
const MAX_ANSWER_MS = 120_000;

type Answer = ClusterStatus & { error?: { details: { message: string }[] } };

/** Calls a control route of the supervisor that runs in `dataDir`. */
export async function control(
  dataDir: string,
  route: ControlRoute,
  body: object = {},
  timeoutMs = MAX_ANSWER_MS,
): Promise<ClusterStatus> {
  const folder = new ClusterFolder(dataDir);
  const supervisor = readControlFile(folder);
  if (!supervisor || !(await isAlive(supervisor))) {
    const advice = existsSync(folder.manifestFile) ? '' : ', or name its folder with --data-dir';
    throw new OribiError('not_running', `no testnet is running in ${dataDir}: start one with "oribi up"${advice}`);
  }
  const call = request({
    host: '127.0.0.1',
    port: new URL(supervisor.url).port,
    path: CONTROL_PATH + route,
    method: 'POST',
    headers: { authorization: `Bearer ${supervisor.token}`, connection: 'close' },
    signal: AbortSignal.timeout(timeoutMs),
  });
  let answer: Answer;
  try {
    const [response] = (await once(call.end(JSON.stringify(body)), 'response')) as [IncomingMessage];
    answer = (await json(response)) as Answer;
  } catch (error) {
    throw new OribiError('node_failed', `the supervisor (pid ${supervisor.pid}) did not answer: ${messageOf(error)}`, {
      cause: error,
    });
  }
  if (answer.error) throw new OribiError('refused', answer.error.details[0]?.message ?? 'the supervisor refused');
  return answer;
}
