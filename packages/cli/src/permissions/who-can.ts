import { describeDelayedPath, type WhoCan, whoCan } from '@oribi/auth';
import { parseName } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson, styled, warn } from '../frame/terminal.ts';
import { viewFrom } from './view.ts';

function printAnswer({ key_sets, contracts, delayed = [], truncated }: WhoCan, subject: string): void {
  if (key_sets.length === 0)
    print(`No keys ${truncated ? 'were found that ' : ''}can sign ${subject} without a delay.`);
  else print(styled('bold', `Each of these can sign ${subject}:`));
  for (const keys of key_sets) print(`  ${keys.join(' + ') || 'anyone, with no signature'}`);
  if (contracts.length > 0) print(styled('bold', 'These contracts can send it with no signature:'));
  for (const contract of contracts) print(`  ${contract}`);
  if (delayed.length > 0) print(styled('bold', 'After a wait, these can too:'));
  for (const path of delayed) print(`  ${describeDelayedPath(path)}`);
  if (truncated) warn(`the search stopped after ${key_sets.length + delayed.length} sets, and there may be more`);
}

export async function showWhoCan(
  options: NodeOptions & { readonly json?: boolean },
  accountText: string,
  contractText: string,
  actionText: string,
): Promise<void> {
  const [account, contract, action] = [parseName(accountText), parseName(contractText), parseName(actionText)];
  const view = await viewFrom(new NodeClient(options), [account, contract]);
  const answer = whoCan(view, account, contract, action);
  if (!view.hasAccount(contract)) warn(`there is no account ${contract}`);
  if (options.json) printJson(answer);
  else printAnswer(answer, `${contract}::${action} for ${account}`);
}
