import type { Checksum256 } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { Violation } from './violation.ts';

/** A node's irreversible blocks never change, through any crash, and never conflict with another's. */
export class FinalityCheck {
  /** The ids that each node has called irreversible, from block 1 on. */
  private readonly byNode = new Map<string, Checksum256[]>();
  private readonly first: { id: Checksum256; node: string }[] = [];

  forget(node: string): void {
    this.byNode.delete(node);
  }

  /** At a start all of them are read again; later, the newest one vouches for those before it. */
  checkKept({ name, ledger }: RelayNode, scope: 'all' | 'newest'): void {
    const ids = this.byNode.get(name) ?? [];
    if (ledger.tree.root.headerState.number < ids.length)
      throw new Violation('finality', `${name} has gone back from irreversible block ${ids.length}`);
    for (let number = scope === 'all' ? 1 : Math.max(1, ids.length); number <= ids.length; number++) {
      const [was, is] = [ids[number - 1], ledger.idAt(number) ?? 'gone'];
      if (is !== was)
        throw new Violation('finality', `on ${name} irreversible block ${number} was ${was}, and is ${is}`);
    }
  }

  record({ name: node, ledger }: RelayNode): void {
    const ids = this.byNode.get(node) ?? [];
    this.byNode.set(node, ids);
    for (let number = ids.length + 1; number <= ledger.irreversible.number; number++) {
      const id = ledger.idAt(number);
      if (!id) throw new Violation('finality', `${node} lacks its irreversible block ${number}`);
      ids.push(id);
      const first = (this.first[number] ??= { id, node });
      if (first.id !== id)
        throw new Violation(
          'conflict',
          `irreversible block ${number} is ${first.id} on ${first.node}, and ${id} on ${node}`,
        );
    }
  }
}

/** Under DPoS: whatever the confirmations say, more than two thirds of the producers have built on an irreversible block. */
export function checkBuilders({ name, ledger }: RelayNode): void {
  const { root } = ledger.tree;
  const { version, producers } = root.headerState.activeSchedule;
  if (ledger.head.headerState.activeSchedule.version !== version) return;
  const builders = new Set([root, ...ledger.reversible].map(({ headerState }) => headerState.header.producer));
  if (builders.size * 3 > producers.length * 2) return;
  const share = `${builders.size} of ${producers.length} producers`;
  throw new Violation(
    'quorum',
    `${name} made block ${root.headerState.number} irreversible with only ${share} behind it`,
  );
}
