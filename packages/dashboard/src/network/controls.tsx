import { messageOf } from '@oribi/protocol';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Cluster } from '../cluster/cluster.ts';
import { hasToken, type Order, sendOrder } from '../cluster/control.ts';
import type { Member } from '../cluster/members.ts';
import { Icon } from '../ui/icon.tsx';

export interface Controls {
  /** The nodes that a partition would cut off. */
  readonly chosen: readonly string[];
  readonly complaint: string;
  toggle(name: string): void;
  send(order: Order): void;
}

/** Undefined unless the page came from a supervisor, with its token. */
export function useControls(cluster: Cluster): Controls | undefined {
  const [chosen, setChosen] = useState<readonly string[]>([]);
  const [complaint, setComplaint] = useState('');
  const carryOut = async (order: Order): Promise<void> => {
    setComplaint('');
    await sendOrder(order);
    if (order.verb === 'partition') setChosen([]);
    await cluster.askSupervisor();
  };
  if (!cluster.supervisor || !hasToken()) return undefined;
  return {
    chosen,
    complaint,
    toggle: (name) =>
      setChosen((names) => (names.includes(name) ? names.filter((other) => other !== name) : [...names, name])),
    send: (order) => void carryOut(order).catch((error: unknown) => setComplaint(messageOf(error))),
  };
}

export function PowerButton({ member: { name, presence }, controls }: { member: Member; controls: Controls }): VNode {
  const isStopped = presence === 'stopped';
  return (
    <button class="button quiet" onClick={() => controls.send({ verb: isStopped ? 'start' : 'stop', nodes: [name] })}>
      <Icon name={isStopped ? 'play' : 'power'} />
      {isStopped ? 'Start' : 'Stop'}
      <span class="unseen"> {name}</span>
    </button>
  );
}

export function PartitionButtons({ cluster, controls }: { cluster: Cluster; controls: Controls }): VNode {
  const { chosen } = controls;
  const canSplit = chosen.length > 0 && chosen.length < cluster.members.length;
  return (
    <div class="buttons partition">
      {!canSplit && <p class="faint">Tick some nodes to cut them off</p>}
      <button
        class="button"
        disabled={!canSplit}
        onClick={() => controls.send({ verb: 'partition', groups: [chosen] })}
      >
        <Icon name="fork" />
        Partition
      </button>
      <button
        class={cluster.supervisor?.has_faults ? 'button primary' : 'button'}
        onClick={() => controls.send({ verb: 'heal' })}
      >
        <Icon name="link" />
        Heal
      </button>
    </div>
  );
}
