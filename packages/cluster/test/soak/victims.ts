import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCluster } from '../support/cluster.ts';

/** A real cluster whose processes are killed. It counts each node's lives, since a promise may end with one. */
export class Victims {
  cluster;
  private readonly lives = new Map<string, number>();
  private readonly killedPids = new Set<number>();

  async start(flags = []) {
    this.cluster = await startCluster(flags, this.cluster?.dataDir);
  }

  get names(): string[] {
    return this.cluster.nodes.map(({ name }) => name);
  }

  lifeOf(name: string): number {
    return this.lives.get(name) ?? 0;
  }

  /** Undefined if the node is down, or dies meanwhile. A bare name is a route of /v1/chain. */
  async ask(name: string, route: string, body = {}) {
    const life = this.lifeOf(name);
    const { url } = this.cluster.nodes.find((node) => node.name === name);
    try {
      const path = route.startsWith('/') ? route : `/v1/chain/${route}`;
      const response = await fetch(url + path, { method: 'POST', body: JSON.stringify(body) });
      const answer = await response.json();
      return response.status !== 503 && life === this.lifeOf(name) ? answer : undefined;
    } catch {
      return undefined;
    }
  }

  /** The file may still name a process that was just killed. */
  running(): { name: string; pid: number }[] {
    const { nodes } = JSON.parse(readFileSync(join(this.cluster.dataDir, 'cluster.json'), 'utf8'));
    return nodes.filter(({ pid }) => pid && !this.killedPids.has(pid));
  }

  kill({ name, pid }): void {
    this.lives.set(name, this.lifeOf(name) + 1);
    this.killedPids.add(pid);
    process.kill(pid, 'SIGKILL');
  }

  /** The supervisor is frozen first, so that it neither starts a node again nor lets one stop in good order. */
  async killEverything(): Promise<void> {
    const nodes = this.running();
    this.cluster.command.process.kill('SIGSTOP');
    for (const node of nodes) this.kill(node);
    await this.cluster.stop('SIGKILL');
  }
}
