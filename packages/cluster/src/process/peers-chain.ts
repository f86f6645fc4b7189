import { setTimeout as sleep } from 'node:timers/promises';
import { peerSocketUrl } from '@oribi/p2p';
import type { Logger } from '@oribi/p2p/environment';
import { type Checksum256, messageOf } from '@oribi/protocol';

const RETRY_MS = 250;
const MAX_ANSWER_MS = 3000;
const ROUNDS_BETWEEN_REPORTS = 40;

interface Info {
  readonly chain_id?: string;
  readonly head_block_num?: number;
  readonly error?: { readonly details?: readonly { readonly message?: string }[] };
}

export const peerHttpUrl = (peerUrl: string, path: string): string =>
  peerSocketUrl(peerUrl)
    .replace(/^ws/, 'http')
    .replace(/\/p2p$/, '') + path;

/** Its head's number, or why that is not known. */
async function askHead(peerUrl: string, chainId: Checksum256): Promise<number | string> {
  const url = peerHttpUrl(peerUrl, '/v1/chain/get_info');
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(MAX_ANSWER_MS), redirect: 'error' });
    const { chain_id, head_block_num, error } = (await response.json()) as Info;
    if (typeof head_block_num !== 'number') return `${peerUrl}: ${error?.details?.[0]?.message ?? 'it is not a node'}`;
    return chain_id === chainId ? head_block_num : `${peerUrl}: it has another genesis`;
  } catch (error) {
    return `${peerUrl}: ${messageOf((error as Error).cause ?? error)}`;
  }
}

/**
 * Whether the chain has been booted already. One peer with blocks is proof that it has; that it has not is known only
 * once every peer has said so, since a silent one may be the only one that holds the chain.
 */
export async function peersHaveChain(peerUrls: readonly string[], chainId: Checksum256, log: Logger): Promise<boolean> {
  for (let round = 1; ; round++) {
    const answers = await Promise.all(peerUrls.map((url) => askHead(url, chainId)));
    if (answers.some((head) => typeof head === 'number' && head > 1)) return true;
    const unknown = answers.filter((answer) => typeof answer === 'string');
    if (unknown.length === 0) return false;
    if (round % ROUNDS_BETWEEN_REPORTS === 4)
      log.info({ unknown }, 'waiting for every peer to say that it has no chain, before booting one');
    await sleep(RETRY_MS);
  }
}
