import { isName, parseTimeMs } from '@oribi/protocol';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { BlockJson } from '../chain/answers.ts';
import { useAnswer } from '../chain/use-answer.ts';
import type { Cluster } from '../cluster/cluster.ts';
import { post } from '../cluster/request.ts';
import { useCluster, useQuietCluster } from '../cluster/use-cluster.ts';
import { hrefOf } from '../frame/route.ts';
import { FATE_LOOKS } from '../transactions/fates.ts';
import { Badge, type Look } from '../ui/badge.tsx';
import { Card, Fact, Heading } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { Empty, Unanswered } from '../ui/empty.tsx';
import { clockTime, counted, figure, shortId } from '../ui/format.ts';
import { AccountLink, BlockLink } from '../ui/links.tsx';
import { gistOf } from '../ui/value.tsx';
import { Certificate } from './certificate.tsx';

const SHOWN_TRANSACTIONS = 100;
const REVERSIBLE: Look = { tone: 'info', icon: 'block', label: 'Reversible' };
const ABANDONED: Look = { tone: 'warn', icon: 'fork', label: 'Abandoned' };

/** In a partition, only the nodes on its branch have a block. */
function loadBlock({ present, witness, blocks }: Cluster, numberOrId: string): Promise<BlockJson> {
  const holder = present.find(({ status }) =>
    [...blocks.lineageOf(status.head.id)].some(({ id }) => id === numberOrId),
  );
  const origin = (holder ?? witness)?.origin;
  if (origin === undefined) return Promise.reject(new Error('no node answers'));
  return post(`${origin}/v1/chain/get_block`, { block_num_or_id: numberOrId });
}

function State({ block: { id, block_num } }: { block: BlockJson }): VNode {
  const { present, blocks } = useCluster();
  const final = present.map(({ status }) => status.irreversible).find(({ number }) => number >= block_num);
  if (!final) return <Badge {...REVERSIBLE} />;
  const hasRival = [...blocks.lineageOf(final.id)].some((block) => block.number === block_num && block.id !== id);
  return <Badge {...(hasRival ? ABANDONED : FATE_LOOKS.irreversible)} />;
}

/** Where the chain forks there are several, so the keyboard reaches abandoned blocks too. */
function Next({ block: { id, block_num } }: { block: BlockJson }): VNode | null {
  const { blocks, witness } = useCluster();
  const children = [...blocks.byId.values()].filter(({ previous }) => previous === id);
  const isOld = !blocks.byId.has(id) && block_num < (witness?.status.head.number ?? 0);
  if (children.length === 0 && !isOld) return null;
  return (
    <Fact label="Next">
      {children.map((child) => (
        <BlockLink key={child.id} number={child.number} id={child.id} />
      ))}
      {children.length === 0 && <BlockLink number={block_num + 1} />}
    </Fact>
  );
}

function Receipts({ transactions }: Pick<BlockJson, 'transactions'>): VNode {
  const [limit, setLimit] = useState(SHOWN_TRANSACTIONS);
  if (transactions.length === 0) return <Empty icon="block" title="This block holds no transactions" />;
  return (
    <>
      <ol class="transactions receipts">
        {transactions.slice(0, limit).map(({ trx, status, cpu_usage_us }) => {
          const [id, action] = typeof trx === 'string' ? [trx] : [trx.id, trx.transaction.actions[0]];
          return (
            <li key={id}>
              <a href={hrefOf('transactions', id)}>
                <span class="what">
                  <span class="name">{action ? `${action.account}::${action.name}` : 'Deferred'}</span>
                  <span class="faint">{status}</span>
                </span>
                <span class="gist">
                  <bdi>{gistOf(action?.data)}</bdi>
                </span>
                <span class="where">
                  <code>{shortId(id)}</code>
                  <span class="faint">{figure(cpu_usage_us)} µs</span>
                </span>
              </a>
            </li>
          );
        })}
      </ol>
      {transactions.length > limit && (
        <button class="more" onClick={() => setLimit(4 * limit)}>
          Show more
        </button>
      )}
    </>
  );
}

export function BlockView({ numberOrId }: { numberOrId: string }): VNode {
  const cluster = useQuietCluster();
  const { value: block, error } = useAnswer(numberOrId, () => loadBlock(cluster, numberOrId));
  if (!block) return <Unanswered isPage error={error} title="No node holds this block" />;
  const { block_num: number, transactions } = block;
  return (
    <>
      <div class="summary">
        <Heading kind="Block" title={figure(number)}>
          <Copyable text={block.id} what="id" />
        </Heading>
        <dl class="facts">
          <Fact label="State">
            <State block={block} />
          </Fact>
          <Fact label="Producer">{block.producer ? <AccountLink name={block.producer} /> : 'None'}</Fact>
          <Fact label="Time">{clockTime(parseTimeMs(block.timestamp))}</Fact>
          {(!block.finality_extension || block.confirmed > 0) && (
            <Fact label="Confirms">{counted(block.confirmed, 'block')}</Fact>
          )}
          {number > 1 && (
            <Fact label="Previous">
              <BlockLink number={number - 1} id={block.previous} />
            </Fact>
          )}
          <Next block={block} />
        </dl>
      </div>
      <Certificate block={block} />
      <Card title="Transactions" aside={<p class="faint">{figure(transactions.length)}</p>}>
        <Receipts transactions={transactions} />
      </Card>
      {isName(numberOrId) && (
        <p class="faint">
          An account could have this name too: <AccountLink name={numberOrId} />
        </p>
      )}
    </>
  );
}
