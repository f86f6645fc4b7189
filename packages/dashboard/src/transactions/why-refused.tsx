import type { Explanation } from '@oribi/auth/public';
import type { WatchedError } from '@oribi/relay';
import type { VNode } from 'preact';
import { AuthorityTree } from '../accounts/authority-tree.tsx';
import { Card } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { sentence, visible } from '../ui/format.ts';

export function WhyRefused({ error, explanation }: { error: WatchedError; explanation: Explanation | null }): VNode {
  const { cause, summary = error.message, tree, fix } = explanation ?? {};
  return (
    <Card
      title="Why it was refused"
      aside={<code class="faint">{cause ? `${cause} · ${error.name}` : error.name}</code>}
    >
      <p class="lead">
        <bdi>{sentence(visible(summary))}</bdi>
      </p>
      <div class="explanation">
        {tree && (
          <div>
            <h3>What was checked</h3>
            <AuthorityTree root={tree} />
          </div>
        )}
        {fix && (
          <div>
            <h3>The fix</h3>
            <Copyable isCommand text={fix.command} what="fix" />
            <p class="grants">
              <strong>What that gives away:</strong> {sentence(fix.grants)}
            </p>
          </div>
        )}
      </div>
    </Card>
  );
}
