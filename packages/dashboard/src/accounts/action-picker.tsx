import type { AccountJson } from '@oribi/auth/public';
import type { VNode } from 'preact';
import { TOKEN_CONTRACT } from '../chain/call.ts';
import { amendQuery } from '../frame/route.ts';
import { type ChosenAction, labelOfLink } from './judge.ts';

const TRANSFER = `${TOKEN_CONTRACT}::transfer`;
const COMMON_ACTIONS = [TRANSFER, 'eosio::setcode', 'eosio.msig::approve'];
const MAX_SUGGESTIONS = 7;

export const actionTextOf = (query: URLSearchParams): string => query.get('action') ?? TRANSFER;

/** `contract::*`, or the contract alone, stands for any of its actions that has no link of its own. */
export function parseAction(text: string): ChosenAction {
  const [contract = '', action = ''] = text.trim().split(/:+|\s+/);
  return { contract, action: action === '*' ? '' : action };
}

export function ActionPicker({ account, text }: { account: AccountJson; text: string }): VNode {
  const links = [
    ...account.permissions.flatMap(({ linked_actions = [] }) => linked_actions),
    ...(account.eosio_any_linked_actions ?? []),
  ];
  const suggestions = [...new Set([TRANSFER, ...links.map(labelOfLink), ...COMMON_ACTIONS])].slice(0, MAX_SUGGESTIONS);
  return (
    <div class="picker">
      <label>
        Action
        <input
          class="field name"
          value={text}
          placeholder="contract::action"
          autocapitalize="off"
          autocomplete="off"
          spellcheck={false}
          onInput={({ currentTarget }) => amendQuery({ action: currentTarget.value })}
        />
      </label>
      <div class="chips" role="group" aria-label="Suggested actions">
        {suggestions.map((action) => (
          <button key={action} aria-pressed={action === text} onClick={() => amendQuery({ action })}>
            {action}
          </button>
        ))}
      </div>
    </div>
  );
}
