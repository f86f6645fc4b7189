import { ApiClient, ClientError, type ApiClientOptions, type ClientErrorCode } from '@oribi/client';
import { OribiError } from '@oribi/protocol';
import { note, styled } from '../frame/terminal.ts';

/** The program's own options, which every command receives. */
export interface NodeOptions {
  readonly url: string;
  /** Seconds. */
  readonly timeout?: number;
  readonly header?: readonly string[];
  readonly verify?: boolean;
  readonly abiFile?: readonly string[];
  readonly walletUrl?: string;
  readonly verbose?: boolean;
  readonly printRequest?: boolean;
  readonly printResponse?: boolean;
  readonly httpVerbose?: boolean;
  readonly httpTrace?: boolean;
}

/** What a user of the command can do about a failure, to follow its message. */
const WAYS_OUT: Partial<Record<ClientErrorCode, string>> = {
  'connection-refused': '. Start one with "oribi up", or name one with -u',
  'untrusted-certificate': '; -n goes on without the check',
  timeout: '; "oribi --timeout SECONDS …" waits longer',
  unavailable: '; try later, or name another node with -u',
  redirect: "; give the node's own URL with -u",
};

function parseHeader(text: string): [string, string] {
  const [, name, value] = /^([\w-]+):\s*(.*)$/.exec(text) ?? [];
  if (name === undefined || value === undefined)
    throw new OribiError('invalid_argument', '--header takes "Name: value"');
  return [name, value];
}

/** What the flags ask to see of the traffic. The headers that are sent may hold a token, so they are never shown. */
function watchers(options: NodeOptions): ApiClientOptions {
  const { httpTrace, httpVerbose = httpTrace, printRequest = httpTrace, printResponse = httpTrace, verbose } = options;
  return {
    onRequest({ origin, pathname }, body, proxy) {
      if (httpVerbose || printRequest) note(`POST ${origin}${pathname}`, proxy ? ` through ${proxy}` : '');
      if (printRequest) note(body);
    },
    onAnswer({ status, headers, text }) {
      if (httpVerbose || printResponse) note(`HTTP ${status}`);
      if (httpVerbose) for (const [name, value] of Object.entries(headers)) note(`  ${name}: ${String(value)}`);
      if (printResponse) note(text);
    },
    onRetry(status, waitMs) {
      if (!httpVerbose && !verbose && !process.stderr.isTTY) return;
      note(styled('dim', `the node is busy (HTTP ${status}); trying again in ${(waitMs / 1000).toFixed(1)} s`));
    },
  };
}

/** The client as the program's flags set it up. */
export class NodeClient extends ApiClient {
  constructor(readonly options: NodeOptions) {
    const { url, header = [], timeout, verify } = options;
    super(url, {
      timeoutSec: timeout,
      headers: Object.fromEntries(header.map(parseHeader)),
      checksCertificate: verify,
      ...watchers(options),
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
