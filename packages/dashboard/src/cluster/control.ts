import { Refusal, request } from './request.ts';

const STORAGE_KEY = 'oribi-token';
/** A node may have a large state to load. */
const MAX_WAIT_MS = 60_000;

export type Order =
  | { readonly verb: 'stop' | 'start'; readonly nodes: readonly string[] }
  | { readonly verb: 'partition'; readonly groups: readonly (readonly string[])[] }
  | { readonly verb: 'heal' };

/** Moves the token out of the URL, where it would be bookmarked or shared, to where it ends with the tab. */
export function takeToken(): void {
  const token = /^#token=(\w*)/.exec(location.hash)?.[1];
  if (token === undefined) return;
  sessionStorage.setItem(STORAGE_KEY, token);
  history.replaceState(null, '', '#/network');
}

export const hasToken = (): boolean => Boolean(sessionStorage.getItem(STORAGE_KEY));

/** The token goes to the page's own server and to no other. */
export async function sendOrder({ verb, ...parameters }: Order): Promise<void> {
  try {
    await request(`/v1/oribi/control/${verb}`, {
      method: 'POST',
      headers: { Authorization: `Bearer ${sessionStorage.getItem(STORAGE_KEY)}` },
      body: JSON.stringify(parameters),
      signal: AbortSignal.timeout(MAX_WAIT_MS),
    });
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 401)) throw error;
    throw new Error('This tab has another run’s token: open the URL that “oribi up” printed last', { cause: error });
  }
}
