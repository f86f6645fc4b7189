import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { useAnswer } from '../chain/use-answer.ts';
import { decisive, type Fate, isFailure } from '../cluster/transaction-list.ts';
import { useCluster, useQuietCluster } from '../cluster/use-cluster.ts';
import { Badge } from '../ui/badge.tsx';
import { Card, Fact, Heading } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { Loading, Unanswered } from '../ui/empty.tsx';
import { figure, size } from '../ui/format.ts';
import { BlockLink } from '../ui/links.tsx';
import { ActionTree } from './action-tree.tsx';
import { FATE_LOOKS } from './fates.ts';
import { Journey } from './journey.tsx';
import { loadRun, loadSightings, type Run, type Sighting } from './load.ts';
import { WhyRefused } from './why-refused.tsx';

const REFRESH_MS = 1000;

function Facts({ run, sighting }: { run: Run; sighting?: Sighting }): VNode {
  const { witness } = useCluster();
  const { receipt, traces, blockNumber } = run;
  const isFinal = blockNumber !== undefined && blockNumber <= (witness?.status.irreversible.number ?? 0);
  const fate: Fate = sighting?.fate ?? (isFinal ? 'irreversible' : 'in-block');
  const ramBytes = traces.flatMap((trace) => trace.account_ram_deltas).reduce((sum, { delta }) => sum + delta, 0);
  return (
    <dl class="facts">
      <Fact label="State">
        <Badge {...FATE_LOOKS[fate]} />
      </Fact>
      {blockNumber !== undefined && (
        <Fact label="Block">
          <BlockLink number={blockNumber} id={sighting?.transaction.block?.id} />
        </Fact>
      )}
      {receipt && (
        <>
          {receipt.status !== 'executed' && <Fact label="Receipt">{receipt.status}</Fact>}
          <Fact label="CPU">{figure(receipt.cpu_usage_us)} µs</Fact>
          <Fact label="NET">{size(8 * receipt.net_usage_words)}</Fact>
          <Fact label="RAM">{ramBytes < 0 ? `−${size(-ramBytes)}` : size(ramBytes)}</Fact>
        </>
      )}
    </dl>
  );
}

function Found({ id, sightings }: { id: string; sightings: readonly Sighting[] }): VNode {
  const cluster = useQuietCluster();
  const sighting = decisive(sightings);
  const { outcome, block, error: refusal } = sighting?.transaction ?? {};
  const answered = useAnswer(`${outcome} ${block?.id} ${refusal?.message}`, () => loadRun(cluster, id, sightings));
  const last = useRef(answered.value);
  const run = (last.current = answered.value ?? last.current);
  if (!run) return <Unanswered isPage error={answered.error} title="No node knows this transaction" />;

  const first = run.traces[0]?.act ?? run.actions[0];
  return (
    <>
      <div class="summary">
        <Heading kind="Transaction" title={first ? `${first.account}::${first.name}` : 'No action'}>
          <Copyable text={id} what="id" />
        </Heading>
        <Facts run={run} sighting={sighting} />
      </div>
      {refusal && isFailure(sighting!.fate) && <WhyRefused error={refusal} run={run} origin={sighting!.origin} />}
      <div class="columns">
        <Card title="Actions">
          <ActionTree traces={run.traces} actions={run.actions} />
        </Card>
        <Card title="Journey">
          <Journey sightings={sightings} />
        </Card>
      </div>
    </>
  );
}

export function TransactionView({ id }: { id: string }): VNode {
  const cluster = useQuietCluster();
  const known = useRef(new Map<string, Sighting>());
  const { value: sightings } = useAnswer(id, () => loadSightings(cluster, id, known.current), REFRESH_MS);
  return sightings ? <Found id={id} sightings={sightings} /> : <Loading />;
}
