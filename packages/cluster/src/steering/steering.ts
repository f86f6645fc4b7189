import type { Answer } from '@oribi/api';
import type { Faults } from '@oribi/p2p';
import { OribiError } from '@oribi/protocol';
import { refuseUnknownNode, type Link, linksAcross, linksBetween } from '@oribi/testnet';
import { type Line, order, reasonOf, Roll } from './members.ts';
import type { NetworkStatus, Request } from './messages.ts';

/** Does a supervisor's work on the links of separate nodes: the node that is asked, and each of its `--peer`s. */
export class Steering {
  /** Where each name last answered, so that a call need not ask every node first. */
  private lastRoll = new Roll();

  constructor(private readonly lines: readonly Line[]) {}

  async status(): Promise<NetworkStatus> {
    return (await this.roll()).status;
  }

  async partition({ groups }: Request<'partition'>): Promise<NetworkStatus> {
    const roll = await this.roll();
    const sides = [...groups, roll.names.filter((name) => !groups.flat().includes(name))];
    const drawn = sides.filter(({ length }) => length > 0).map((side) => side.join(', '));
    return spread(roll, linksAcross(roll.names, groups), { block: true }, `partition: ${drawn.join(' | ')}`);
  }

  async cut({ from, to }: Request<'cut'>): Promise<NetworkStatus> {
    const roll = await this.roll();
    const description = `one-way partition: nothing from ${from.join(', ')} reaches ${to.join(', ')}`;
    return spread(roll, linksBetween(roll.names, from, to), { block: true }, description);
  }

  async inject({ routes: links, faults, description }: Request<'inject'>): Promise<NetworkStatus> {
    const roll = await this.roll();
    const { names } = roll;
    const known = links.flatMap(({ from, to }) => linksBetween(names, [from], [to]));
    return spread(roll, known, faults, description);
  }

  async heal(): Promise<NetworkStatus> {
    return (await Roll.of(this.lines, (line) => order(line, 'own_heal', {}))).status;
  }

  /** For a client that can reach only this node. */
  async call({ node, path, body }: Request<'call'>): Promise<Answer> {
    const member = this.lastRoll.member(node) ?? (await this.roll()).member(node);
    const steered = this.lastRoll.members.map(({ name }) => name);
    return (member ?? refuseUnknownNode(steered, node)).line.post(path, body).catch((error: unknown) => {
      throw new OribiError('node_failed', `${node} did not answer ${path}: ${reasonOf(error)}`);
    });
  }

  private async roll(): Promise<Roll> {
    return (this.lastRoll = await Roll.of(this.lines, (line) => order(line, 'own_status', {})));
  }
}

/**
 * A rule sits with the receiver, or with the sender if the receiver is not steered. A cut sits with both, so that it
 * outlasts the restart of either; a delay or a loss would then count twice.
 */
async function spread(roll: Roll, links: Link[], faults: Faults, description: string): Promise<NetworkStatus> {
  if (links.length === 0)
    throw new OribiError('invalid_argument', 'that leaves every link as it is: name nodes on both sides');
  const steered = new Set(roll.names.filter((name) => roll.member(name)));
  const isCut = faults.block !== undefined && Object.keys(faults).length === 1;
  const loose = links.find(({ from, to }) => !steered.has(from) && !steered.has(to));
  if (loose)
    throw new OribiError(
      'invalid_argument',
      `neither ${loose.from} nor ${loose.to} can be steered from here, so keep them on one side`,
    );

  const { members } = roll;
  const lines = members.map(({ line }) => line);
  const after = await Roll.of(lines, (line) => {
    const { name } = members[lines.indexOf(line)]!;
    const from = links.filter((link) => link.to === name).map((link) => link.from);
    const to = links.filter((link) => link.from === name && (isCut || !steered.has(link.to)));
    return order(line, 'own_inject', { from, to: to.map((link) => link.to), faults, description });
  });
  if (after.unreached.length > 0)
    throw new OribiError(
      'node_failed',
      `not every node took the fault, so heal and try again: ${after.unreached.join('; ')}`,
    );
  return { ...after.status, unreached: roll.unreached };
}
