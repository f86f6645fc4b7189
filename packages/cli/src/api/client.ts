import { ApiClient, ClientError, type ClientErrorCode } from '@oribi/client';
import { note } from '../frame/terminal.ts';

/** The program's own options, which every command receives. */
export interface NodeOptions {
  readonly url: string;
  /** Seconds. */
  readonly timeout?: number;
  readonly header?: readonly string[];
  readonly verify?: boolean;
  readonly abiFile?: readonly string[];
  readonly verbose?: boolean;
  readonly printRequest?: boolean;
  readonly printResponse?: boolean;
}

/** What a user of the command can do about a failure, to follow its message. */
const WAYS_OUT: Partial<Record<ClientErrorCode, string>> = {
  'connection-refused': '. Start one with "oribi up", or name one with -u',
  'untrusted-certificate': '; -n goes on without the check',
  timeout: '; "oribi --timeout SECONDS …" waits longer',
  redirect: "; give the node's own URL with -u",
};

function parseHeader(text: string): [string, string] {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new Error('--header takes "Name: value"');
  return [name, value];
}

/** The client as the program's flags set it up. */
export class NodeClient extends ApiClient {
  constructor(readonly options: NodeOptions) {
    const { url, header = [], timeout, verify, printRequest, printResponse } = options;
    super(url, {
      timeoutSec: timeout,
      headers: Object.fromEntries(header.map(parseHeader)),
      checksCertificate: verify,
      onRequest: printRequest ? ({ origin, pathname }, body) => note(`POST ${origin}${pathname}\n${body}`) : undefined,
      onAnswer: printResponse ? ({ status, text }) => note(`HTTP ${status}\n${text}`) : undefined,
    });
  }

  override async call<Answer = unknown>(endpoint: string, params?: unknown, extraWaitSec?: number): Promise<Answer> {
    try {
      return await super.call<Answer>(endpoint, params, extraWaitSec);
    } catch (error) {
      if (error instanceof ClientError) error.message += WAYS_OUT[error.code] ?? '';
      throw error;
    }
  }
}
