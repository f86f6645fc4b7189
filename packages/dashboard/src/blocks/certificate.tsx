import type { VNode } from 'preact';
import type { BlockJson, QuorumJson } from '../chain/answers.ts';
import { useCluster } from '../cluster/use-cluster.ts';
import { Badge, type Look } from '../ui/badge.tsx';
import { Card, Fact } from '../ui/card.tsx';
import { counted } from '../ui/format.ts';
import { BlockLink } from '../ui/links.tsx';

const STRONG: Look = { tone: 'good', icon: 'check', label: 'Strong' };
const WEAK: Look = { tone: 'warn', icon: 'fork', label: 'Weak' };
const GROUPS = { strong: 'Voted strongly', weak: 'Voted weakly', absent: 'Not in it' } as const;

function tallyOf({ strong_votes: strong = '', weak_votes: weak = '' }: QuorumJson): string {
  const count = (bits: string): number => bits.replaceAll('0', '').length;
  return `${count(strong)} strong and ${count(weak)} weak, of ${counted((strong || weak).length, 'finalizer')}`;
}

/** The votes that a block carries. A node has the voters' names only for the blocks that it saw lately. */
export function Certificate({ block }: { block: BlockJson }): VNode | null {
  const voters = useCluster().blocks.byId.get(block.id)?.certificate;
  const [claim, carried] = [block.finality_extension?.qc_claim, block.qc_extension?.qc];
  if (!claim) return null;
  return (
    <Card title="Certificate" aside={carried && <Badge {...(claim.is_strong_qc ? STRONG : WEAK)} />}>
      <dl class="facts">
        <Fact label={carried ? 'For block' : 'Claims block'}>
          <BlockLink number={claim.block_num} />
        </Fact>
        <Fact label="Votes">{carried ? tallyOf(carried.active_policy_sig) : 'It carries no new certificate'}</Fact>
        {carried?.pending_policy_sig && <Fact label="Pending policy">{tallyOf(carried.pending_policy_sig)}</Fact>}
        {(['strong', 'weak', 'absent'] as const).map(
          (group) =>
            voters &&
            voters[group].length > 0 && (
              <Fact key={group} label={GROUPS[group]}>
                <bdi>{voters[group].join(', ')}</bdi>
              </Fact>
            ),
        )}
      </dl>
    </Card>
  );
}
