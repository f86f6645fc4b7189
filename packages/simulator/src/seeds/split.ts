import type { RelayNode } from '@oribi/relay';
import type { VirtualDriver } from '../scenario/drivers/virtual.ts';

/** Twice the longest wait before a node dials again. */
const NOTICE_LIMIT_MS = 60_000;

function haveSplit({ ledger: left }: RelayNode, { ledger: right }: RelayNode): boolean {
  const number = Math.min(left.irreversible.number, right.irreversible.number);
  return left.idAt(number) !== right.idAt(number);
}

/** Once all is fixed, peers with conflicting irreversible blocks must be apart, and both logs must say why. */
export async function checkSplitIsNoticed(driver: VirtualDriver): Promise<string | undefined> {
  const { cluster } = driver;
  cluster.heal();
  for (const node of cluster.nodes) if (!node.relay) await node.start();
  await cluster.clock.advance(NOTICE_LIMIT_MS);
  for (const { name, layout, relay } of cluster.nodes) {
    for (const peer of layout.peers.filter((other) => haveSplit(relay!, cluster.node(other).relay!))) {
      const split = `${name} and ${peer} have conflicting irreversible blocks`;
      if (relay!.network.peers().some((status) => status.name === peer && status.state === 'connected'))
        return `${split}, and are still connected`;
      for (const node of [name, peer]) {
        const isTold = (await driver.logOf(node)).some((line) => line.includes('conflicting_chain'));
        if (!isTold) return `${split}, and the log of ${node} does not say so`;
      }
    }
  }
  return undefined;
}
