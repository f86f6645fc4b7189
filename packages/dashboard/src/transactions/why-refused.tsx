import type { WatchedError } from '@oribi/api';
import { commandAt } from '@oribi/auth';
import type { VNode } from 'preact';
import { AuthorityTree } from '../accounts/authority-tree.tsx';
import { Card } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { sentence, visible } from '../ui/format.ts';
import type { Run } from './load.ts';

export function WhyRefused({ error, run, origin }: { error: WatchedError; run: Run; origin: string }): VNode {
  const { cause, summary = error.message, tree, fix } = run.explanation ?? {};
  // An inline action is checked as it is sent, so the contract that failed is its sender.
  const sender = cause === 'missing-code-grant' ? run.traces.find(({ except }) => except)?.receiver : undefined;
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
            <AuthorityTree root={tree} grant={sender && `${sender}@eosio.code`} />
          </div>
        )}
        {fix && (
          <div>
            <h3>The fix</h3>
            <Copyable isCommand text={commandAt(fix.command, origin)} what="fix" />
            <p class="grants">
              <strong>What that gives away:</strong> {sentence(fix.grants)}
            </p>
          </div>
        )}
      </div>
    </Card>
  );
}
