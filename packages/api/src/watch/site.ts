import { peerSocketUrl } from '@oribi/p2p';

export interface SupervisedSite {
  readonly nodes: readonly {
    readonly name: string;
    readonly role: 'relay' | 'producer';
    readonly url: string;
    readonly state: 'starting' | 'running' | 'stopped' | 'restarting';
  }[];
  readonly has_faults: boolean;
}

/** What a server tells the page that it serves. The two come from one build, so this is no promised route. */
export interface Site {
  /** The nodes that the page may ask. The empty origin is the page's own. */
  readonly origins: readonly string[];
  readonly supervised?: SupervisedSite;
  /** From the kit, whose chain can go back to a snapshot: how often it has. */
  readonly restores?: number;
}

const isLoopback = ({ hostname }: URL): boolean => /^(127\.[\d.]+|(.+\.)?localhost|\[::1\])$/.test(hostname);

/**
 * The node, as the browser has named it in `host`, and its peers on the same machine. A peer elsewhere, as in another
 * container, may be out of the browser's reach or not the user's own, so the page learns of it only from this node.
 */
export function siteOfNode(host: string, peerUrls: readonly string[]): Site {
  const page = new URL(`http://${host}`);
  const origins = peerUrls.flatMap((url) => {
    const peer = new URL(peerSocketUrl(url).replace('ws', 'http'));
    if (!isLoopback(peer) && peer.hostname !== page.hostname) return [];
    if (isLoopback(peer) && !isLoopback(page)) peer.hostname = page.hostname;
    return fitsPolicy(peer.origin) && peer.port !== page.port ? peer.origin : [];
  });
  return { origins: ['', ...new Set(origins)] };
}

/** A content security policy cannot name an IPv6 address. */
export const fitsPolicy = (origin: string): boolean => /^https?:\/\/[\w.-]+(:\d+)?$/.test(origin);
