import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

const BUILD = join(import.meta.dirname, '../../../contracts/build');

/** It holds our small system contract, flat. */
export const SYSTEM_FOLDER = BUILD;
export const systemAbi = () => JSON.parse(readFileSync(join(BUILD, 'eosio.system.abi'), 'utf8'));

/** A folder that lasts for one test. `contracts` maps a path without its extension to the one of ours that goes there. */
export function folderOf(contracts: Record<string, string>, files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-system-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, name] of Object.entries(contracts)) {
    const source = /system/.test(name) ? join(BUILD, name) : join(BUILD, name, name);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    for (const extension of ['.wasm', '.abi']) cpSync(source + extension, join(folder, path + extension));
  }
  for (const [path, content] of Object.entries(files)) writeFileSync(join(folder, path), content);
  return folder;
}

/** Our contract's ABI with more actions, each as "name: field type, …". The contract takes them, and does nothing. */
export function abiWith(actions: string[], structs: string[] = []) {
  const abi = systemAbi();
  for (const line of [...actions, ...structs]) {
    const [name, list] = line.split(': ');
    const fields = list.split(', ').map((field) => ({ name: field.split(' ')[0], type: field.split(' ')[1] }));
    abi.structs.push({ name, base: '', fields });
    if (actions.includes(line)) abi.actions.push({ name, type: name, ricardian_contract: '' });
  }
  return abi;
}
