import { OribiError, quoted } from '@oribi/protocol';

export const PEER_PATH = '/p2p';

/** The socket of the node at `url`, which is `http(s)://` or `ws(s)://`, with or without `/p2p`. Throws for any other. */
export function peerSocketUrl(url: string): string {
  const parsed = /^(http|ws)s?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed)
    throw new OribiError('invalid_argument', `${quoted(url)} is not a peer's URL, such as http://127.0.0.1:8888`);
  const path = parsed.pathname.replace(/\/$/, '');
  return `${parsed.protocol.replace('http', 'ws')}//${parsed.host}${path.endsWith(PEER_PATH) ? path : path + PEER_PATH}`;
}
