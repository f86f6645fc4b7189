import type { JourneyStep } from '@oribi/api';
import type { VNode } from 'preact';
import { useQuietCluster } from '../cluster/use-cluster.ts';
import type { Look } from '../ui/badge.tsx';
import { Empty } from '../ui/empty.tsx';
import { clockTime, duration, listed } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { BlockLink } from '../ui/links.tsx';
import { FATE_LOOKS } from './fates.ts';
import type { Sighting } from './load.ts';

interface Event {
  readonly step: JourneyStep;
  /** Several only for a block, in the order in which they checked it. */
  readonly nodes: string[];
  lastMs: number;
}

/** Every node's steps in the order of time, with each block told once. */
function eventsOf(sightings: readonly Sighting[]): Event[] {
  const steps = sightings
    .flatMap(({ node, steps }) => steps.map((step) => ({ node, step })))
    .sort((left, right) => left.step.time_ms - right.step.time_ms);
  const events = new Map<string | number, Event>();
  for (const [index, { node, step }] of steps.entries()) {
    const key = step.kind === 'included' ? step.block.id : index;
    const event = events.get(key) ?? { step, nodes: [], lastMs: 0 };
    event.nodes.push(node);
    event.lastMs = step.time_ms;
    events.set(key, event);
  }
  return [...events.values()];
}

function Stop({ look, when, detail, children }: { look: Look; when?: string; detail: string; children: VNode }): VNode {
  return (
    <li class={look.tone}>
      <span class="emblem">
        <Icon name={look.icon} />
      </span>
      <p>{children}</p>
      <span class="when">{when}</span>
      <small>{detail}</small>
    </li>
  );
}

const ACCEPTED: Look = { tone: 'plain', icon: 'check', label: 'Accepted' };

function EventStop({ event, when, isUndone }: { event: Event; when: string; isUndone: boolean }): VNode {
  const { step, nodes, lastMs } = event;
  if (step.kind === 'included') {
    const checked = `checked by ${listed(nodes, 6)} within ${duration(lastMs - step.time_ms)}`;
    return (
      <Stop
        look={FATE_LOOKS[isUndone ? 'dropped' : 'in-block']}
        when={when}
        detail={isUndone ? 'its branch lost' : checked}
      >
        <>
          <strong>{step.producer}</strong> put it in block <BlockLink {...step.block} />
        </>
      </Stop>
    );
  }
  const source = step.kind === 'dropped' ? [] : [`from ${step.from ?? 'a client'}`];
  const reason = step.kind === 'accepted' ? [] : [step.error.name];
  return (
    <Stop
      look={step.kind === 'accepted' ? ACCEPTED : FATE_LOOKS[step.kind]}
      when={when}
      detail={[...source, ...reason].join(' · ')}
    >
      <>
        <strong>{nodes[0]}</strong> {step.kind} it
      </>
    </Stop>
  );
}

export function Journey({ sightings }: { sightings: readonly Sighting[] }): VNode {
  const { present } = useQuietCluster();
  const events = eventsOf(sightings);
  if (events.length === 0)
    return (
      <Empty icon="clock" title="No node remembers it">
        Nodes keep the journeys of the latest transactions, and under load of a sample.
      </Empty>
    );

  const startMs = events[0]!.step.time_ms;
  const isUndone = ({ step }: Event): boolean =>
    step.kind === 'included' && !sightings.some(({ transaction }) => transaction.block?.id === step.block.id);
  const final = sightings.filter(({ fate }) => fate === 'irreversible');
  return (
    <ol class="journey">
      {events.map((event, index) => (
        <EventStop
          key={index}
          event={event}
          when={index === 0 ? clockTime(startMs) : `+${duration(event.step.time_ms - startMs)}`}
          isUndone={isUndone(event)}
        />
      ))}
      {final.length > 0 && (
        <Stop
          look={FATE_LOOKS.irreversible}
          detail={`on ${final.length} of ${Math.max(present.length, final.length)} nodes`}
        >
          <>It can no longer be undone</>
        </Stop>
      )}
    </ol>
  );
}
