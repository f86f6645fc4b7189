import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { NO_BYTES } from '@oribi/protocol';
import { unsealed } from '../store/checked-store.ts';
import { logEntries, tableEntries } from '../store/level-entries.ts';
import { isLog, isTable } from '../store/level-files.ts';
import type { Store } from '../store/store.ts';

const VERSION_DIGITS = 14;

/** The versions of one key lie together, the latest first. */
const versionedKey = (key: string, version: number): string =>
  `${key} ${(Number.MAX_SAFE_INTEGER - version).toString(16).padStart(VERSION_DIGITS, '0')}`;

/**
 * Fills `target` with the latest sound version of each record in a database's files, which it only reads. It needs
 * neither CURRENT nor the manifest. Whether those versions fit together is for a check to say. `sorter` is an empty
 * store that puts them in order, so that memory holds only one file at a time.
 */
export async function salvage(database: string, sorter: Store, target: Store): Promise<void> {
  for (const name of readdirSync(database).filter((name) => isTable(name) || isLog(name))) {
    const versions = new Map<string, Uint8Array>();
    for (const { key, version, value } of (isLog(name) ? logEntries : tableEntries)(readFileSync(join(database, name))))
      if (value ? unsealed(key, value) : /^[\w.]+$/.test(key))
        versions.set(versionedKey(key, version), value ?? NO_BYTES);
    await sorter.write(versions, false);
  }
  let lastKey: string | undefined;
  for await (const batch of sorter.scan('', '\uffff')) {
    const latest = new Map<string, Uint8Array>();
    for (const [versioned, value] of batch) {
      const key = versioned.slice(0, -VERSION_DIGITS - 1);
      if (key !== lastKey && value.length > 0) latest.set(key, value);
      lastKey = key;
    }
    await target.write(latest, true);
  }
}
