import { audit } from '@oribi/auth';
import { parseName } from '@oribi/protocol';
import { NodeClient, type NodeOptions } from '../api/client.ts';
import { print, printJson, styled } from '../frame/terminal.ts';
import { viewFrom } from './view.ts';

export async function auditAccount(options: NodeOptions & { readonly json?: boolean }, text: string): Promise<void> {
  const account = parseName(text);
  const findings = audit(await viewFrom(new NodeClient(options), [account], account), account);
  if (findings.length > 0) process.exitCode = 1;
  if (options.json) return printJson({ findings });
  if (findings.length === 0) print(`Nothing found in the permissions of ${account}.`);
  for (const { kind, permission, message } of findings) {
    print(styled('yellow', kind), ' ', styled('bold', permission), `: ${message}.`);
  }
}
