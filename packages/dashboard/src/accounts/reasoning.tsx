import { type AccountJson, audit, whoCan } from '@oribi/auth/public';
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

interface Subject {
  accounts: readonly AccountJson[];
  name: string;
}

export function WhoCan({ accounts, name, contract, action }: Subject & ChosenAction): VNode {
  const {
    key_sets: sets,
    contracts,
    truncated,
  } = useMemo(() => whoCan(accounts, name, contract, action), [accounts, name, contract, action]);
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
      </ul>
    </Card>
  );
}

export function Audit({ accounts, name }: Subject): VNode {
  const findings = useMemo(() => audit(accounts, name), [accounts, name]);
  return (
    <Card title="Audit" aside={<p class="faint">{counted(findings.length, 'finding')}</p>}>
      <ul class="rows findings">
        {findings.map(({ kind, permission, message }, index) => (
          <li key={index}>
            <div class="line">
              <Badge tone="warn" icon="alert" label={kind} />
              <span class="name">{permission}</span>
            </div>
            <p>{sentence(message.replace(/\b(EOS|PUB_)\w{48,}/g, shortKey))}</p>
          </li>
        ))}
        {findings.length === 0 && <li class="faint">No lock-out, cycle, weak multisig, open link or code grant.</li>}
      </ul>
    </Card>
  );
}
