import { formatModernPublicKey, formatPublicKey, messageOf, parsePublicKey, type PublicKey } from '@oribi/protocol';
import type { VNode } from 'preact';
import type { AuthorizedJson } from '../chain/answers.ts';
import { call } from '../chain/call.ts';
import { useAnswer } from '../chain/use-answer.ts';
import { useQuietCluster } from '../cluster/use-cluster.ts';
import { hrefOf } from '../frame/route.ts';
import { Card, Heading } from '../ui/card.tsx';
import { Copyable } from '../ui/copy.tsx';
import { Empty, Unanswered } from '../ui/empty.tsx';
import { counted, figure, sentence, shortKey } from '../ui/format.ts';

const SHOWN_PERMISSIONS = 200;

function Holders({ text }: { text: string }): VNode {
  const cluster = useQuietCluster();
  const load = (): Promise<{ accounts: AuthorizedJson[] }> =>
    call(cluster, 'chain/get_accounts_by_authorizers', { keys: [text] });
  const { value, error } = useAnswer(text, load);
  if (!value) return <Unanswered error={error} title="The node cannot tell" />;
  const { accounts } = value;
  return (
    <Card title="Permissions that name it" aside={<p class="faint">{counted(accounts.length, 'permission')}</p>}>
      {accounts.length === 0 && <Empty icon="key" title="No permission names this key" />}
      <ul class="rows">
        {accounts.slice(0, SHOWN_PERMISSIONS).map(({ account_name, permission_name, weight, threshold }) => (
          <li key={`${account_name}@${permission_name}`}>
            <a class="name" href={hrefOf('accounts', account_name, { keys: text })}>
              {account_name}@{permission_name}
            </a>
            <span class="faint">{weight >= threshold ? 'suffices alone' : `weighs ${weight} of ${threshold}`}</span>
          </li>
        ))}
        {accounts.length > SHOWN_PERMISSIONS && (
          <li class="faint">And {figure(accounts.length - SHOWN_PERMISSIONS)} more.</li>
        )}
      </ul>
    </Card>
  );
}

export function KeyView({ text }: { text: string }): VNode {
  let key: PublicKey;
  try {
    key = parsePublicKey(text);
  } catch (error) {
    return (
      <Empty isPage icon="key" title="That is not a public key">
        {sentence(messageOf(error))}
      </Empty>
    );
  }
  const usual = formatPublicKey(key);
  return (
    <>
      <Heading kind="Key" title={shortKey(usual)}>
        {[...new Set([usual, formatModernPublicKey(key)])].map((spelling) => (
          <Copyable key={spelling} text={spelling} what={`key ${shortKey(spelling)}`} />
        ))}
      </Heading>
      <Holders text={usual} />
    </>
  );
}
