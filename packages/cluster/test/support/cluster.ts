// Real processes: the built command, on free ports, in scratch folders.
import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll } from 'vitest';
import { control } from '../../src/supervisor/control-client.ts';

export const ROOT = join(import.meta.dirname, '../../../..');
/** For `new Supervisor({ childEntry })`. */
export const CHILD_ENTRY = join(ROOT, 'dist/node-process.cjs');

export const IS_WINDOWS = process.platform === 'win32';
/** How a supervisor reports a node that something else killed. */
export const KILLED = IS_WINDOWS ? 'exited with code 1' : 'killed by SIGKILL';

execFileSync(process.execPath, [join(ROOT, 'scripts/build')]);
const scratch = mkdtempSync(join(tmpdir(), 'oribi-real-'));
const running = new Set<Oribi>();
afterAll(async () => {
  await Promise.all([...running].map((command) => command.stop()));
  rmSync(scratch, { recursive: true, force: true });
});

/** It is removed once the file's tests are done. */
export const scratchFolder = () => mkdtempSync(join(scratch, 'case-'));

/** Resolves with the first truthy value of `condition`, which may be async. One that throws counts as false. */
export async function eventually(condition, limitMs = 120_000) {
  const deadline = performance.now() + limitMs;
  for (let cause; ; await sleep(25)) {
    try {
      const value = await condition();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
    if (performance.now() > deadline) throw new Error(`${condition} was not met within ${limitMs} ms`, { cause });
  }
}

/** The JSON that a node answers, whatever the status. A bare name is a route of /v1/chain. */
export async function call(url, route, body = {}) {
  const path = route.startsWith('/') ? route : `/v1/chain/${route}`;
  return (await fetch(url + path, { method: 'POST', body: JSON.stringify(body) })).json();
}

/** A run of the command. Whatever still runs when the file's tests are done is stopped. */
export class Oribi {
  stdout = '';
  stderr = '';
  isRunning = true;
  readonly process;
  private readonly servesUntilStopped: boolean;
  /** Its exit code, or the signal that ended it. */
  readonly exited: Promise<number | string>;

  /** `wrapper` is a command that runs the rest of its arguments. */
  constructor(args, { cwd = scratch, env = {}, wrapper = [] } = {}) {
    const clean = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('ORIBI_')));
    const [command, ...rest] = [...wrapper, process.execPath, join(ROOT, 'dist/oribi.cjs'), ...args.map(String)];
    const stdio = IS_WINDOWS ? ['pipe', 'pipe', 'pipe', 'ipc'] : 'pipe';
    this.servesUntilStopped = ['up', 'node'].includes(args[0]);
    this.process = spawn(command, rest, { cwd, stdio, env: { ...clean, ORIBI_HOME: join(cwd, 'home'), ...env } });
    this.process.stdout.on('data', (text) => (this.stdout += text));
    this.process.stderr.on('data', (text) => (this.stderr += text));
    running.add(this);
    this.exited = new Promise((resolve) =>
      this.process.on('close', (code, signal) => {
        running.delete(this);
        this.isRunning = false;
        resolve(code ?? signal);
      }),
    );
  }

  /** As `eventually`, but it fails at once if the command ends. */
  async until(condition) {
    const value = await eventually(async () => !this.isRunning || (await condition()));
    if (!this.isRunning) throw new Error(`oribi ended with ${await this.exited}: ${this.stderr}`);
    return value;
  }

  stop(signal = 'SIGTERM') {
    // On Windows every signal kills.
    if (IS_WINDOWS && this.servesUntilStopped && signal !== 'SIGKILL') this.process.send('shutdown', () => {});
    else this.process.kill(signal);
    return this.exited;
  }
}

/** Runs a command to its end. */
export async function oribi(args, options = {}) {
  const command = new Oribi(args, options);
  return { status: await command.exited, stdout: command.stdout, stderr: command.stderr };
}

/**
 * `oribi up` with `flags`, once every node serves a live block. `url` is the first node's.
 *
 * @example
 * const cluster = await startCluster(['--producers', 1, '--relays', 0]);
 * await cluster.control('stop', { nodes: ['producer.a'] });
 */
export async function startCluster(flags = [], dataDir = join(scratchFolder(), '.oribi')) {
  const command = new Oribi(['up', '--port', 0, '--data-dir', dataDir, ...flags]);
  const read = (file) => JSON.parse(readFileSync(join(dataDir, file), 'utf8'));
  await command.until(() => command.stdout.includes('#token=') && existsSync(join(dataDir, 'cluster.json')));
  const { chain_id: chainId, nodes } = read('cluster.json');
  const { url: controlUrl, token } = read('control.json');
  return {
    command,
    dataDir,
    chainId,
    nodes,
    url: nodes[0].url,
    controlUrl,
    token,
    /** As `cluster.json` has it now. */
    node: (name) => read('cluster.json').nodes.find((node) => node.name === name),
    control: (route, body = {}) => control(dataDir, route, body),
    stop: (signal = 'SIGTERM') => command.stop(signal),
  };
}

/** `oribi node` with `flags`, once it serves. */
export async function startNode(flags = [], { dataDir = join(scratchFolder(), 'node'), ...options } = {}) {
  const command = new Oribi(['node', '--port', 0, '--data-dir', dataDir, ...flags], options);
  const [, url] = await command.until(() => /"url":"([^"]+)".*the node is serving/.exec(command.stdout));
  return { command, dataDir, url, stop: (signal = 'SIGTERM') => command.stop(signal) };
}
