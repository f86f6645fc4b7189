import { useEffect, useState } from 'preact/hooks';

/** A view's URL lies in the fragment, such as `#/accounts/alice?keys=…`, so a server needs only the one page. */
export interface Route {
  readonly section: string;
  readonly subject: string;
  readonly query: URLSearchParams;
}

export function hrefOf(section: string, subject: string | number = '', query: Record<string, string> = {}): string {
  // Colons and commas are fine in a fragment, and a URL is easier to read with them.
  const search = new URLSearchParams(query).toString().replace(/%3A|%2C/g, decodeURIComponent);
  return `#/${section}${subject === '' ? '' : `/${encodeURIComponent(subject)}`}${search && `?${search}`}`;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function currentRoute(): Route {
  const [path = '', search] = location.hash.split('?');
  const [, section, subject = ''] = path.split('/');
  return { section: section || 'network', subject: decoded(subject), query: new URLSearchParams(search) };
}

/** Changes the view's settings without a new entry in the history. */
export function amendQuery(changes: Record<string, string>): void {
  const { section, subject, query } = currentRoute();
  history.replaceState(null, '', hrefOf(section, subject, { ...Object.fromEntries(query), ...changes }));
  dispatchEvent(new HashChangeEvent('hashchange'));
}

export function useRoute(): Route {
  const [route, setRoute] = useState(currentRoute);
  useEffect(() => {
    const follow = (): void => setRoute(currentRoute());
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  return route;
}
