import type { EventEmitter } from 'node:events';
import { type Checksum256, messageOf } from '@oribi/protocol';
import { writeJsonFile } from '../process/json-file.ts';
import type { ClusterMember } from './cluster-status.ts';
import type { SupervisorEventMap } from './events.ts';
import type { SupervisedNode } from './supervised-node.ts';

export const memberOf = ({ name, layout, url, pid }: SupervisedNode): ClusterMember => ({
  name,
  role: layout.role,
  url,
  pid: pid ?? null,
});

/** Keeps `cluster.json` current, from the moment when every node is live. Scripts wait for that file. */
export class ClusterFile {
  readonly liveNodes = new Set<string>();
  private isLive = false;

  constructor(
    private readonly path: string,
    private readonly events: EventEmitter<SupervisorEventMap>,
  ) {}

  publish(chainId: Checksum256, nodes: readonly SupervisedNode[]): void {
    const { liveNodes, isLive: wasLive } = this;
    this.isLive ||= liveNodes.size > 0 && nodes.every(({ name, state }) => liveNodes.has(name) || state === 'stopped');
    if (!this.isLive) return;
    try {
      writeJsonFile(this.path, { chain_id: chainId, nodes: nodes.map(memberOf) });
    } catch (error) {
      this.events.emit('trouble', messageOf(error));
    }
    if (!wasLive) this.events.emit('live');
  }
}
