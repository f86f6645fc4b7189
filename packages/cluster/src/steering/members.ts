import type { Answer } from '@oribi/api';
import { messageOf, MIB, OribiError, printableLine } from '@oribi/protocol';
import { peerHttpUrl } from '../process/peers-chain.ts';
import { CONTROL_PATH, type NetworkStatus, type OwnStatus, ownStatus, type Request } from './messages.ts';

const MAX_ORDER_MS = 3000;
const MAX_CALL_MS = 30_000;
const MAX_ANSWER_BYTES = 16 * MIB;
const MAX_REASON_CHARACTERS = 300;

/** How the node that was asked reaches one node: another by HTTP, which no fault touches, and itself directly. */
export interface Line {
  readonly address: string;
  post(path: string, body: string): Promise<Answer>;
}

export interface Member extends OwnStatus {
  readonly line: Line;
}

export function lineTo(peerUrl: string, token: string): Line {
  return {
    address: peerHttpUrl(peerUrl, ''),
    async post(path, body) {
      const isOrder = path.startsWith(CONTROL_PATH);
      const response = await fetch(peerHttpUrl(peerUrl, path), {
        method: 'POST',
        body,
        headers: isOrder ? { authorization: `Bearer ${token}` } : {},
        redirect: 'error',
        signal: AbortSignal.timeout(isOrder ? MAX_ORDER_MS : MAX_CALL_MS),
      });
      return { status: response.status, body: await textOf(response) };
    },
  };
}

async function textOf({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_ANSWER_BYTES)
      throw new OribiError(
        'node_failed',
        `its answer has ${bytes} bytes or more, and the limit is ${MAX_ANSWER_BYTES}`,
      );
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

export const reasonOf = (error: unknown): string =>
  printableLine(messageOf((error as Error).cause ?? error), MAX_REASON_CHARACTERS);

/** Every one of these routes answers with the node's own status. */
export async function order<Route extends 'own_status' | 'own_inject' | 'own_heal'>(
  line: Line,
  route: Route,
  request: Request<Route>,
): Promise<Member> {
  const { status, body } = await line.post(CONTROL_PATH + route, JSON.stringify(request));
  const answer = JSON.parse(body) as { error?: { details?: { message?: string }[] } } | null;
  if (status !== 200)
    throw new OribiError('refused', answer?.error?.details?.[0]?.message ?? `it answers with status ${status}`);
  const { data } = ownStatus.safeParse(answer);
  if (!data) throw new OribiError('node_failed', 'it is not a node');
  return { ...data, line };
}

/** The nodes that answered one round of orders. */
export class Roll {
  readonly members: Member[] = [];
  readonly unreached: string[] = [];

  /** The first line is that of the node itself. */
  static async of(lines: readonly Line[], ask: (line: Line) => Promise<Member>): Promise<Roll> {
    const roll = new Roll();
    for (const [index, outcome] of (await Promise.allSettled(lines.map(ask))).entries()) {
      if (outcome.status === 'rejected') roll.unreached.push(`${lines[index]!.address}: ${reasonOf(outcome.reason)}`);
      else if (!roll.members.some(({ id }) => id === outcome.value.id)) roll.members.push(outcome.value);
    }
    return roll;
  }

  /** The members, and the peers that they know of. */
  get names(): string[] {
    const { members } = this;
    return [...new Set([...members.map(({ name }) => name), ...members.flatMap(({ peers }) => peers)])];
  }

  member(name: string): Member | undefined {
    const [member, namesake] = this.members.filter((each) => each.name === name);
    if (namesake)
      throw new OribiError(
        'invalid_argument',
        `two nodes are called ${name}, so no fault can tell them apart: give each a --name`,
      );
    return member;
  }

  get status(): NetworkStatus {
    const nodes = this.names.map((name) => {
      const role = this.members.find((member) => member.name === name)?.role;
      return { name, role, is_steered: role !== undefined };
    });
    return { nodes, faults: [...new Set(this.members.flatMap(({ faults }) => faults))], unreached: this.unreached };
  }
}
