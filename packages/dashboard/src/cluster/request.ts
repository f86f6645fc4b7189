/** A server that hangs counts as gone after this long. */
const MAX_WAIT_MS = 5000;

interface RefusalJson {
  readonly error?: { readonly name?: string; readonly details?: readonly { readonly message?: string }[] };
}

/** A server's answer that is not a success. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    { error }: RefusalJson,
  ) {
    super(error?.details?.[0]?.message ?? `the server answered with status ${status}`);
    this.name = error?.name ?? 'refusal';
  }
}

export async function request<Answer>(url: string, init: RequestInit = {}): Promise<Answer> {
  const response = await fetch(url, { signal: AbortSignal.timeout(MAX_WAIT_MS), ...init });
  const answer: unknown = await response.json();
  if (!response.ok) throw new Refusal(response.status, answer as RefusalJson);
  return answer as Answer;
}

/** The body goes as plain text, which spares a request to another port its preflight. */
export function post<Answer>(url: string, parameters: object): Promise<Answer> {
  return request(url, { method: 'POST', body: JSON.stringify(parameters) });
}
