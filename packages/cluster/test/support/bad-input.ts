import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { oribi } from './cluster.ts';

/** Every path under `folder`, with a digest of each file. */
function contentsOf(folder) {
  const digestOf = (path) => statSync(path).isFile() && createHash('sha256').update(readFileSync(path)).digest('hex');
  return Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((name) => [name, digestOf(join(folder, name))]),
  );
}

/** The one line with which a command fails. */
export async function refusalOf(args, options = {}) {
  const { status, stderr } = await oribi(args, options);
  expect(stderr).toMatch(/^Error: [^\n]+\n$/);
  expect(status).toBe(1);
  return stderr;
}

/** As `refusalOf`, for a command that must leave everything under `cwd` as it is. */
export async function harmlessRefusalOf(args, cwd) {
  const before = contentsOf(cwd);
  const line = await refusalOf(args, { cwd });
  expect(contentsOf(cwd)).toEqual(before);
  return line;
}

export async function occupiedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** A process that has ended counts as gone, even if nobody has reaped it yet. */
export function isGone(pid) {
  try {
    process.kill(pid, 0);
    return process.platform === 'linux' && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return true;
  }
}
