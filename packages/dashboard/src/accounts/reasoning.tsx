import { describeDelayedPath } from '@oribi/auth';
import { type AccountJson, audit, type ChainFacts, whoCan } from '@oribi/auth/public';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { amendQuery } from '../frame/route.ts';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/card.tsx';
import { counted, figure, sentence, shortKey } from '../ui/format.ts';
import { Icon } from '../ui/icon.tsx';
import { AccountLink, KeyLink } from '../ui/links.tsx';
import type { ChosenAction } from './judge.ts';

const SHOWN_KEY_SETS = 8;

const withShortKeys = (text: string): string => text.replace(/\b(EOS|PUB_)\w{48,}/g, shortKey);

interface Subject {
  accounts: readonly AccountJson[];
  facts: ChainFacts;
  name: string;
}

export function WhoCan({ accounts, facts, name, contract, action }: Subject & ChosenAction): VNode {
  const {
    key_sets: sets,
    contracts,
    delayed = [],
    truncated,
  } = useMemo(() => whoCan(accounts, name, contract, action, facts), [accounts, facts, name, contract, action]);
  const count = `${truncated ? 'at least ' : ''}${counted(sets.length, 'set')} of keys`;
  return (
    <Card title="Who can do this" aside={<p class="faint">{count}</p>}>
      <ul class="rows">
        {contracts.map((sender) => (
          <li key={sender}>
            <span class="subject">
              <Icon name="code" />
              the contract <AccountLink name={sender} />
            </span>
          </li>
        ))}
        {sets.slice(0, SHOWN_KEY_SETS).map((keys) => (
          <li key={keys.join()}>
            <span class="key-set">
              {keys.length === 0 ? 'Anyone' : keys.map((key) => <KeyLink key={key} text={key} />)}
            </span>
            <button class="button quiet" onClick={() => amendQuery({ keys: keys.join() })}>
              Tick<span class="unseen"> {keys.map(shortKey).join(' and ')}</span>
            </button>
          </li>
        ))}
        {sets.length > SHOWN_KEY_SETS && <li class="faint">And {figure(sets.length - SHOWN_KEY_SETS)} more.</li>}
        {sets.length + contracts.length === 0 && <li class="faint">No keys can sign it without a delay.</li>}
        {delayed.slice(0, SHOWN_KEY_SETS).map((path, index) => (
          <li key={index}>{sentence(withShortKeys(describeDelayedPath(path)))}</li>
        ))}
        {delayed.length > SHOWN_KEY_SETS && (
          <li class="faint">And {figure(delayed.length - SHOWN_KEY_SETS)} more after a wait.</li>
        )}
      </ul>
    </Card>
  );
}

export function Audit({ accounts, facts, name, unchecked }: Subject & { unchecked: readonly string[] }): VNode {
  const findings = useMemo(() => audit(accounts, name, facts), [accounts, facts, name]);
  return (
    <Card title="Audit" aside={<p class="faint">{counted(findings.length, 'finding')}</p>}>
      <ul class="rows findings">
        {findings.map(({ kind, permission, message }, index) => (
          <li key={index}>
            <div class="line">
              <Badge tone="warn" icon="alert" label={kind} />
              <span class="name">{permission}</span>
            </div>
            <p>{sentence(withShortKeys(message))}</p>
          </li>
        ))}
        {findings.length === 0 && <li class="faint">No lock-out, cycle, weak multisig, open link or code grant.</li>}
        {unchecked.map((text) => (
          <li key={text} class="faint">
            {sentence(text)}
          </li>
        ))}
      </ul>
    </Card>
  );
}
