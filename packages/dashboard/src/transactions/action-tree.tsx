import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ActionJson, ActionTraceJson } from '../chain/answers.ts';
import { Badge } from '../ui/badge.tsx';
import { counted, size } from '../ui/format.ts';
import { AccountLink } from '../ui/links.tsx';
import { LongText, Value } from '../ui/value.tsx';

const SHOWN_SIBLINGS = 50;
const SHOWN_CONSOLE_CHARACTERS = 2000;

function Sent({
  action: { account, name, authorization, data },
  children,
}: {
  action: ActionJson;
  children?: VNode;
}): VNode {
  return (
    <>
      <div class="line">
        <strong class="name">
          <AccountLink name={account} />
          ::{name}
        </strong>
        {authorization.length > 0 && <span class="faint">as</span>}
        {authorization.map(({ actor, permission }, index) => (
          <AccountLink key={index} name={`${actor}@${permission}`} />
        ))}
        {children}
      </div>
      <div class="data">
        <Value value={data} />
      </div>
    </>
  );
}

function Effects({ trace }: { trace: ActionTraceJson }): VNode {
  const returned = trace.return_value_data ?? trace.return_value_hex_data ?? '';
  return (
    <dl class="effects">
      {trace.console && (
        <div>
          <dt>Console</dt>
          <dd class="console">
            <LongText text={trace.console} limit={SHOWN_CONSOLE_CHARACTERS} />
          </dd>
        </div>
      )}
      {returned !== '' && (
        <div>
          <dt>Returned</dt>
          <dd class="data">
            <Value value={returned} />
          </dd>
        </div>
      )}
      {trace.account_ram_deltas.map(({ account, delta }) => (
        <div key={account}>
          <dt>RAM</dt>
          <dd>
            <AccountLink name={account} /> {delta < 0 ? `gets back ${size(-delta)}` : `pays for ${size(delta)}`}
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Delivery({ trace }: { trace: ActionTraceJson }): VNode {
  const isNotification = trace.receiver !== trace.act.account;
  const marks = (
    <>
      {!isNotification && trace.creator_action_ordinal > 0 && <Badge tone="plain" icon="code" label="Inline" />}
      {trace.except && <Badge tone="bad" icon="cross" label="Failed here" />}
      {!trace.except && !trace.receipt && <Badge tone="plain" icon="dash" label="Did not run" />}
    </>
  );
  return (
    <div class={isNotification ? 'delivery notification' : 'delivery'}>
      {isNotification ? (
        <div class="line">
          <AccountLink name={trace.receiver} /> <span class="faint">is notified</span> {marks}
        </div>
      ) : (
        <Sent action={trace.act}>{marks}</Sent>
      )}
      <Effects trace={trace} />
    </div>
  );
}

function Deliveries({ traces, creator }: { traces: readonly ActionTraceJson[]; creator: number }): VNode | null {
  const [isWhole, setWhole] = useState(false);
  const siblings = traces.filter((trace) => trace.creator_action_ordinal === creator);
  if (siblings.length === 0) return null;
  return (
    <ol class={creator === 0 ? 'stack' : 'twigs'}>
      {siblings.slice(0, isWhole ? undefined : SHOWN_SIBLINGS).map((trace) => (
        <li key={trace.action_ordinal}>
          <Delivery trace={trace} />
          <Deliveries traces={traces} creator={trace.action_ordinal} />
        </li>
      ))}
      {!isWhole && siblings.length > SHOWN_SIBLINGS && (
        <li>
          <button class="more" onClick={() => setWhole(true)}>
            Show all {counted(siblings.length, 'action')}
          </button>
        </li>
      )}
    </ol>
  );
}

/** Each action, with the notifications and inline actions that it caused beneath it. */
export function ActionTree({
  traces,
  actions,
}: {
  traces: readonly ActionTraceJson[];
  actions: readonly ActionJson[];
}): VNode {
  const unrun = actions.map((act, index) => ({
    act,
    action_ordinal: index + 1,
    creator_action_ordinal: 0,
    receiver: act.account,
    console: '',
    account_ram_deltas: [],
    receipt: null,
  }));
  return <Deliveries traces={traces.length > 0 ? traces : unrun} creator={0} />;
}
