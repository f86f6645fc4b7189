// A snapshot of a running node's head. nodeos: snapshot_scheduler::create_snapshot.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { AppliedBlock, SnapshotVersion } from '@oribi/chain';
import type { HeaderState } from '@oribi/consensus';
import { systemReason } from '@oribi/files';
import { type Checksum256, refuse } from '@oribi/protocol';
import type { RelayNode } from '../node/relay-node.ts';
import { syncFolder } from '../store/migration.ts';
import { needsVersion8, writeSnapshot } from './write.ts';

/** 21 producers make a block irreversible in three minutes. */
const MAX_SNAPSHOT_WAIT_MS = 600_000;
const CHECK_EVERY_MS = 100;
const DRAFT_START = '.incomplete-';

export interface CreatedSnapshot {
  readonly path: string;
  readonly version: SnapshotVersion;
  readonly headerState: HeaderState;
}

/** For each node, the one that it is making. */
const underWay = new WeakMap<RelayNode, { readonly id: Checksum256; readonly created: Promise<CreatedSnapshot> }>();

/** Both Leap and Spring load version 6. A chain that came from Spring stays in Spring's form. */
const usualVersion = ({ ledger }: RelayNode, block: AppliedBlock): SnapshotVersion =>
  needsVersion8(block) ? 8 : (ledger.archive.origin()?.version ?? 6);

/** A node that loads a snapshot can never leave its block, so that block must be irreversible. */
async function untilIrreversible(node: RelayNode, number: number): Promise<void> {
  const { ledger, environment } = node;
  for (let waitedMs = 0; ledger.irreversible.number < number; waitedMs += CHECK_EVERY_MS) {
    if (node.isStopped || waitedMs >= MAX_SNAPSHOT_WAIT_MS) {
      const when = node.isStopped ? 'before the node stopped' : `within ${MAX_SNAPSHOT_WAIT_MS / 1000} s`;
      refuse('snapshot_finalization_exception', `block ${number} did not become irreversible ${when}`);
    }
    await new Promise<void>((resume) => environment.clock.after(CHECK_EVERY_MS, resume));
  }
}

async function create(
  node: RelayNode,
  block: AppliedBlock,
  folder: string,
  version: SnapshotVersion,
): Promise<CreatedSnapshot> {
  const { headerState } = block;
  const { id, number } = headerState;
  const name = `snapshot-${id}.bin`;
  const [path, draft] = [join(folder, name), join(folder, DRAFT_START + name)];
  if (existsSync(path)) refuse('snapshot_exists_exception', `${path} exists already`);
  // Heard as it happens, since a node that prunes soon forgets the id.
  let finalId = node.ledger.irreversible.number >= number ? id : undefined;
  const onIrreversible = (states: readonly HeaderState[]): void =>
    void (finalId ??= states.find((state) => state.number === number)?.id);
  node.events.on('irreversible', onIrreversible);
  try {
    mkdirSync(folder, { recursive: true });
    for (const entry of readdirSync(folder)) if (entry.startsWith(DRAFT_START)) rmSync(join(folder, entry));
    await writeSnapshot(block, draft, version, () => {
      if (node.isStopped) refuse('snapshot_finalization_exception', 'the node stopped while it wrote the snapshot');
    });
    await untilIrreversible(node, number);
    if (finalId !== id) refuse('snapshot_finalization_exception', `block ${id} was forked out: ask again`);
    renameSync(draft, path);
    syncFolder(folder);
    return { path, version, headerState };
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    return refuse('snapshot_finalization_exception', `cannot write a snapshot in ${folder}: ${systemReason(error)}`);
  } finally {
    node.events.off('irreversible', onIrreversible);
    if (existsSync(draft)) rmSync(draft);
  }
}

/** Writes the state at the head into `snapshots` in that folder, and resolves once that block is irreversible. */
export async function createSnapshot(
  node: RelayNode,
  folder: string,
  version?: SnapshotVersion,
): Promise<CreatedSnapshot> {
  // One at a time, since each holds a state and keeps a core busy.
  for (let earlier; (earlier = underWay.get(node));) {
    if (version === undefined && earlier.id === node.ledger.publicHead.headerState.id) return earlier.created;
    await earlier.created.catch(() => undefined);
  }
  const block = node.ledger.publicHead;
  const created = create(node, block, resolve(folder, 'snapshots'), version ?? usualVersion(node, block)).finally(() =>
    underWay.delete(node),
  );
  underWay.set(node, { id: block.headerState.id, created });
  return created;
}
