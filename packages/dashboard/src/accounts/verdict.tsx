import type { VNode } from 'preact';
import { counted, listed, sentence, shortKey } from '../ui/format.ts';
import { Notice } from '../ui/notice.tsx';
import type { Verdict } from './judge.ts';

export function VerdictNotice({ verdict, keys }: { verdict: Verdict; keys: readonly string[] }): VNode {
  if (verdict.kind === 'undecided')
    return (
      <Notice tone="plain" icon="alert" title="This action cannot be judged">
        {sentence(verdict.reason)}
      </Notice>
    );
  if (verdict.kind === 'short') {
    const { permission, reached = 0, threshold = 0 } = verdict.least;
    return (
      <Notice
        tone={keys.length > 0 ? 'warn' : 'plain'}
        title={keys.length > 0 ? 'Not enough' : 'Tick the keys that would sign'}
      >
        It takes <code>{permission}</code> or a permission above it. Its threshold is {threshold}
        {keys.length > 0 && `, and these keys reach ${reached}`}.
      </Notice>
    );
  }
  const { level, signers } = verdict;
  const surplus = keys.filter((key) => !signers.includes(key));
  return (
    <Notice tone="good" title="These keys suffice">
      Declare <code>{level}</code> and sign with {counted(signers.length, 'key')}.
      {surplus.length > 0 &&
        ` Leave out ${listed(surplus.map(shortKey))}: the chain refuses a signature that is not needed.`}
    </Notice>
  );
}
