// nodeos's net_api_plugin. A peer's address is that of its API, since a node has one port for both.
import { peerSocketUrl, type PeerStatus } from '@oribi/p2p';
import { asString, type JsonObject, OribiError, refuse, ZERO_CHECKSUM } from '@oribi/protocol';
import type { RelayNode } from '@oribi/relay';
import { created } from '../answer.ts';
import { readBody, refuseParams } from '../params.ts';
import type { Routes } from '../router.ts';

/** Each peer that is added is dialed until it is removed. */
export const MAX_DIALED_PEERS = 128;
const MAX_ADDRESS_CHARACTERS = 512;
/** What nodeos shows for a handshake that is not signed. */
const NO_KEY = 'EOS1111111111111111111111111111111114T1Anm';
const NO_SIGNATURE = 'SIG_K1_111111111111111111111111111111111111111111111111111111111111111116uk5ne';

/** nodeos's HOST:PORT, or a URL as `--peer` takes it. Undefined for anything else. */
function urlOf(address: string): string | undefined {
  const url = /^[^/]+:\d+$/.test(address) ? `http://${address}` : address;
  try {
    return peerSocketUrl(url) && url.length <= MAX_ADDRESS_CHARACTERS ? url : undefined;
  } catch (error) {
    if (error instanceof OribiError) return undefined;
    throw error;
  }
}

/** The form in which `connections` shows an address, and which every route takes back. */
const addressOf = (url: string): string => url.replace(/^http:\/\/([^/]+:\d+)\/?$/, '$1');

function peerAt({ network }: RelayNode, address: string): PeerStatus | undefined {
  const wanted = urlOf(address);
  const isWanted = (url: string): boolean =>
    url === address || (!!wanted && !!urlOf(url) && peerSocketUrl(url) === peerSocketUrl(wanted));
  return network.peers().find(({ url }) => url !== undefined && isWanted(url));
}

/** What our handshake does not carry has the value that nodeos shows before a handshake. */
function connectionJson(node: RelayNode, { name, url, state, syncing, head, irreversible }: PeerStatus): JsonObject {
  const isOpen = state === 'connected';
  const remote = isOpen && url && URL.canParse(url) ? new URL(url) : undefined;
  return {
    peer: url === undefined ? '' : addressOf(url),
    remote_ip: remote?.hostname ?? '',
    remote_port: remote?.port ?? '',
    connecting: state === 'connecting',
    syncing,
    is_bp_peer: false,
    is_socket_open: isOpen,
    is_blocks_only: false,
    is_transactions_only: false,
    last_handshake: {
      network_version: 0,
      chain_id: isOpen ? node.chainId : ZERO_CHECKSUM,
      node_id: ZERO_CHECKSUM,
      key: NO_KEY,
      time: 0,
      token: ZERO_CHECKSUM,
      sig: NO_SIGNATURE,
      p2p_address: remote?.host ?? '',
      last_irreversible_block_num: irreversible?.number ?? 0,
      last_irreversible_block_id: irreversible?.id ?? ZERO_CHECKSUM,
      head_num: head?.number ?? 0,
      head_id: head?.id ?? ZERO_CHECKSUM,
      os: '',
      agent: name ?? '',
      generation: isOpen ? 1 : 0,
    },
  };
}

/** As in nodeos, the outcome is a phrase that scripts match on, whether or not anything was done. */
function connect(node: RelayNode, address: string): string {
  const url = urlOf(address);
  if (!url) return 'invalid peer address';
  if (peerAt(node, address)) return 'already connected';
  const count = node.network.peers().filter((peer) => peer.url !== undefined).length + 1;
  if (count > MAX_DIALED_PEERS)
    refuse('invalid_http_request', `the node would dial ${count} peers, and the limit is ${MAX_DIALED_PEERS}`);
  node.network.addPeer(url);
  return 'added connection';
}

function disconnect(node: RelayNode, address: string): string {
  const url = peerAt(node, address)?.url;
  if (url === undefined) return 'no known connection for host';
  node.network.removePeer(url);
  return 'connection removed';
}

export const NET_ROUTES: Routes<[RelayNode]> = {
  '/v1/net/connect': (body, node) => created(connect(node, readBody(body, asString))),
  '/v1/net/disconnect': (body, node) => created(disconnect(node, readBody(body, asString))),
  '/v1/net/status': (body, node) => {
    const peer = peerAt(node, readBody(body, asString));
    return created(peer ? connectionJson(node, peer) : 'no known connection for host');
  },
  '/v1/net/connections': (body, node) => {
    refuseParams(body);
    return created(node.network.peers().map((peer) => connectionJson(node, peer)));
  },
};
