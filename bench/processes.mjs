// Real clusters for the benchmarks, on free loopback ports and in scratch folders. Figures about a process come from /proc.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export const ROOT = join(import.meta.dirname, '..');
const ORIBI = join(ROOT, 'dist/oribi.cjs');
export const ROOMY_GENESIS = join(import.meta.dirname, 'genesis.json');
const CLOCK_TICKS_PER_SECOND = 100;
const KEPT_STDERR_CHARACTERS = 4096;
const WAIT_LIMIT_MS = 120_000;

export async function oribi(...args) {
  return (await promisify(execFile)(process.execPath, [ORIBI, ...args])).stdout;
}

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'oribi-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function isFree(port) {
  const server = createServer().listen(port, '127.0.0.1');
  const isListening = await once(server, 'listening').catch(() => undefined);
  await new Promise((closed) => server.close(closed));
  return isListening !== undefined;
}

/** Below the range that the kernel gives to outgoing connections. */
export async function freePorts(count) {
  for (;;) {
    const first = 10_000 + Math.floor(Math.random() * 20_000);
    if ((await Promise.all(Array.from({ length: count }, (_, offset) => isFree(first + offset)))).every(Boolean))
      return first;
  }
}

/** Polls until `probe` gives something, taking a failure for "not yet". */
export async function waitFor(probe, pauseMs = 5, limitMs = WAIT_LIMIT_MS) {
  for (const startMs = Date.now(); Date.now() - startMs < limitMs; await sleep(pauseMs)) {
    const result = await Promise.resolve()
      .then(probe)
      .catch(() => undefined);
    if (result) return result;
  }
  throw new Error(`gave up waiting for ${probe}`);
}

/** Rejects unless the node accepts the call. */
export async function call(url, route, body = {}) {
  const [response] = await once(
    request(`${url}/v1/chain/${route}`, { method: 'POST' }).end(JSON.stringify(body)),
    'response',
  );
  const text = Buffer.concat(await response.toArray()).toString();
  if (response.statusCode >= 400) throw new Error(text);
  return JSON.parse(text);
}

/** Runs the command for as long as `work` takes. If it `isQuiet`, the end of its stderr shows only after a failure. */
export async function whileRunning(args, work, { program = [process.execPath, ORIBI], isQuiet = false } = {}) {
  const [file, ...leading] = program;
  const child = spawn(file, [...leading, ...args], { stdio: ['ignore', 'ignore', isQuiet ? 'pipe' : 'inherit'] });
  let stderr = '';
  child.stderr?.on('data', (text) => (stderr = (stderr + text).slice(-KEPT_STDERR_CHARACTERS)));
  const exit = once(child, 'exit');
  try {
    return await work(child);
  } catch (error) {
    process.stderr.write(stderr);
    throw error;
  } finally {
    child.kill('SIGTERM');
    await exit;
  }
}

export const upArgs = ({ producers, relays, port, folder, genesis, consensus }) =>
  [
    'up',
    '--producers',
    producers,
    '--relays',
    relays,
    '--port',
    port,
    '--data-dir',
    folder,
    ...(genesis ? ['--genesis', genesis] : []),
    ...(consensus ? ['--consensus', consensus] : []),
  ].map(String);

/** `work` gets the nodes of cluster.json, and the supervisor's pid. */
export async function withCluster(options, work) {
  if (!options.folder) return inScratchFolder((folder) => withCluster({ ...options, folder }, work));
  const port = await freePorts(options.producers + options.relays + 1);
  const file = join(options.folder, 'cluster.json');
  return whileRunning(
    upArgs({ ...options, port }),
    async ({ pid }) => {
      const { nodes } = await waitFor(() => existsSync(file) && JSON.parse(readFileSync(file, 'utf8')), 50);
      return work(nodes, pid);
    },
    { program: options.program },
  );
}

/** `field` is VmRSS for now, or VmHWM for the peak. */
export function memoryMb(pid, field) {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

export function cpuSeconds(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return (Number(fields[11]) + Number(fields[12])) / CLOCK_TICKS_PER_SECOND;
}
