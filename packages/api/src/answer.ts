import { AuthError, type Explanation, refusalMessages } from '@oribi/auth';
import { abridged, ChainError, type ErrorName, MAX_SHOWN_CONSOLE, nearest, quoted } from '@oribi/protocol';
import { OverBudgetError, OverloadError } from '@oribi/relay';

/** An HTTP status, and a body as text, which is JSON unless a header says otherwise. */
export class Answer {
  constructor(
    readonly status: number,
    readonly body: string,
    readonly headers?: Readonly<Record<string, string>>,
  ) {}
}

/** nodeos and keosd answer many of their routes with 201, whether or not they made anything. */
export const created = (result: unknown): Answer => new Answer(201, JSON.stringify(result));

type Status = readonly [code: number, message: string];

const STATUSES: Partial<Record<ErrorName, Status>> = {
  unknown_block_exception: [400, 'Unknown Block'],
  invalid_http_request: [400, 'Invalid Request'],
  account_query_exception: [400, 'Account lookup'],
  unsatisfied_authorization: [401, 'UnAuthorized'],
  tx_duplicate: [409, 'Conflict'],
};
export const INTERNAL_ERROR: Status = [500, 'Internal Service Error'];

/** Refusals that pass with time, which clients and gateways know by their statuses. */
function passingStatusOf(error: ChainError): Status | undefined {
  if (error instanceof OverBudgetError) return [429, 'Too Many Requests'];
  return error instanceof OverloadError ? [503, 'Service Unavailable'] : undefined;
}

interface RefusalOptions {
  readonly status?: Status;
  readonly explanation?: Explanation;
  /** What the failing action had printed. */
  readonly console?: string;
}

/** nodeos's error shape, with our `explanation` in it where we know the cause. */
export function refusal(error: ChainError, options: RefusalOptions = {}): Answer {
  const [code, message] = options.status ?? passingStatusOf(error) ?? STATUSES[error.name] ?? INTERNAL_ERROR;
  const explanation = options.explanation ?? (error instanceof AuthError ? error.explanation : undefined);
  const [first, ...further] = refusalMessages(error, explanation);
  // The console is second, where nodeos has it.
  const printed = options.console ? [`pending console output: ${abridged(options.console, MAX_SHOWN_CONSOLE)}`] : [];
  const details = [first, ...printed, ...further].map((line) => ({
    message: line,
    file: '',
    line_number: 0,
    method: '',
  }));
  const fields = { code: error.code, name: error.name, what: error.title, details, explanation };
  const headers = error instanceof OverBudgetError ? { 'Retry-After': String(error.retryAfterSec) } : undefined;
  return new Answer(code, JSON.stringify({ code, message, error: fields }), headers);
}

export function unknownRoute(path: string, known: Iterable<string>): Answer {
  const meant = nearest(path, known);
  const advice = meant ? `did you mean ${meant}?` : '/v1/node/get_supported_apis lists the routes';
  return refusal(new ChainError('exception', `Unknown Endpoint ${quoted(path)}: ${advice}`), {
    status: [404, 'Not Found'],
  });
}
