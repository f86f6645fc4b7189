import { ChainError, type Checksum256 } from '@oribi/protocol';
import { type LoadedContract, loadContract } from './load.ts';

const MAX_CACHED_CONTRACTS = 256;
const MAX_CACHED_BYTES = 32 * 1024 * 1024;

interface Entry {
  /** A refusal is kept too, or every action sent to a broken contract would cost a compilation. */
  readonly outcome: LoadedContract | ChainError;
  readonly weightBytes: number;
  lastUse: number;
}

/** Loading depends on the code alone, so all the nodes of a process share this. */
const entries = new Map<Checksum256, Entry>();
let cachedBytes = 0;
let uses = 0;

export function cachedContract(codeHash: Checksum256, code: Uint8Array): LoadedContract {
  const entry = entries.get(codeHash) ?? admit(codeHash, tryToLoad(code));
  entry.lastUse = ++uses;
  if (entry.outcome instanceof ChainError) throw new ChainError(entry.outcome.name, entry.outcome.message);
  return entry.outcome;
}

function tryToLoad(code: Uint8Array): LoadedContract | ChainError {
  try {
    return loadContract(code);
  } catch (error) {
    if (error instanceof ChainError) return error;
    throw error;
  }
}

function admit(codeHash: Checksum256, outcome: LoadedContract | ChainError): Entry {
  const entry = { outcome, weightBytes: outcome instanceof ChainError ? 0 : outcome.weightBytes, lastUse: uses };
  cachedBytes += entry.weightBytes;
  while (entries.size >= MAX_CACHED_CONTRACTS || (cachedBytes > MAX_CACHED_BYTES && entries.size > 0)) evictStalest();
  entries.set(codeHash, entry);
  return entry;
}

function evictStalest(): void {
  const [codeHash, { weightBytes }] = [...entries].reduce((a, b) => (a[1].lastUse <= b[1].lastUse ? a : b));
  entries.delete(codeHash);
  cachedBytes -= weightBytes;
}
