import type { Grant } from '@oribi/api';
import { formatPublicKey, messageOf, parseName, parsePublicKey } from '@oribi/protocol';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isPresent } from '../cluster/members.ts';
import { post } from '../cluster/request.ts';
import { useCluster } from '../cluster/use-cluster.ts';
import { hrefOf } from '../frame/route.ts';
import { Card } from '../ui/card.tsx';
import { Notice } from '../ui/notice.tsx';

type Outcome = { readonly grant: Grant } | { readonly complaint: string } | 'waiting';

/** Both fields are read here first, so that a private key pasted into either is neither sent nor shown. */
async function ask(origin: string, form: FormData): Promise<Grant> {
  const [name, key] = ['account', 'key'].map((field) => (form.get(field) as string).trim());
  const request = { account: parseName(name), key: key ? formatPublicKey(parsePublicKey(key)) : undefined };
  return post(`${origin}/v1/oribi/faucet`, request);
}

function Result({ outcome }: { outcome: Exclude<Outcome, 'waiting'> }): VNode {
  if ('complaint' in outcome) {
    return (
      <Notice tone="bad" title="Nothing was paid">
        {outcome.complaint}
      </Notice>
    );
  }
  const { account, created, quantity } = outcome.grant;
  return (
    <Notice tone="good" title={created ? `Made ${account}, with ${quantity}` : `Gave ${account} ${quantity}`}>
      <a href={hrefOf('accounts', account)}>Open the account</a>
    </Notice>
  );
}

/** Nothing, unless a node within the browser's reach has a faucet. */
export function FaucetForm(): VNode | null {
  const faucet = useCluster()
    .members.filter(isPresent)
    .find(({ status }) => status.has_faucet);
  const [outcome, setOutcome] = useState<Outcome>();
  if (!faucet) return null;
  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    setOutcome('waiting');
    ask(faucet.origin, new FormData(event.currentTarget as HTMLFormElement)).then(
      (grant) => setOutcome({ grant }),
      (error: unknown) => setOutcome({ complaint: messageOf(error) }),
    );
  };
  const plain = { class: 'field name', autocapitalize: 'off', autocomplete: 'off', spellcheck: false } as const;
  return (
    <Card title="Faucet">
      <form class="faucet" onSubmit={submit}>
        <label>
          Account
          <input {...plain} name="account" required maxLength={13} />
        </label>
        <label>
          Public key, for a new account
          <input {...plain} name="key" placeholder="EOS… or PUB_K1_…" />
        </label>
        <button class="button primary" disabled={outcome === 'waiting'}>
          Get tokens
        </button>
      </form>
      {outcome && outcome !== 'waiting' && <Result outcome={outcome} />}
    </Card>
  );
}
