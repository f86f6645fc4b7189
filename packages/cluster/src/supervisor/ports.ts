import type { SupervisedNode } from './supervised-node.ts';

/** Other programs may hold the ports that follow a cluster's. */
const MAX_PORTS_TRIED = 32;

/** Makes a new node listen on the lowest port of the cluster's that is free, and resolves with its offset. */
export async function listenOnFreePort(
  node: SupervisedNode,
  firstPort: number,
  taken: readonly number[],
): Promise<number> {
  for (let offset = 0, tries = 1; ; offset++) {
    if (taken.includes(offset)) continue;
    try {
      await node.listen(firstPort && firstPort + offset);
      return offset;
    } catch (error) {
      if (tries++ === MAX_PORTS_TRIED) throw error;
    }
  }
}
