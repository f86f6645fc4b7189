import { statSync } from 'node:fs';
import { pullDocument, viewOfJson } from '@oribi/auth';
import { formatPermissionsFile } from '@oribi/files/permissions';
import { OribiError, parseName } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { saveFile, writing } from '../frame/output-file.ts';
import { print } from '../frame/terminal.ts';
import { fetchAccounts } from './view.ts';

export async function pullAccount(options: NodeOptions & { readonly output?: string }, text: string): Promise<void> {
  const account = parseName(text);
  const { output } = options;
  // A file that someone wrote has groups and comments, which the chain does not keep.
  if (output && writing(output, () => statSync(output, { throwIfNoEntry: false })?.size)) {
    throw new OribiError('already_exists', `${output} exists, and pull does not overwrite it: give another name`);
  }
  const yaml = formatPermissionsFile(
    pullDocument(viewOfJson(await fetchAccounts(new NodeClient(options), [account])), account),
  );
  if (output) saveFile(output, yaml);
  else print(yaml.trimEnd());
}
