import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = join(import.meta.dirname, '../../../..');

/** The near end of a connection of our own: it refuses callers, and nothing else can take it meanwhile. */
async function deafPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const socket = connect({ port: server.address().port, host: '127.0.0.1', localAddress: '127.0.0.1' });
  await once(socket, 'connect');
  const close = () => {
    socket.destroy();
    server.close();
  };
  return { port: socket.localPort, close };
}

const deaf = await deafPort();
afterAll(deaf.close);
/** So that a command that should need no node cannot reach one by chance. */
const NO_NODE = `http://127.0.0.1:${deaf.port}`;

execFileSync(process.execPath, [join(ROOT, 'scripts/build')]);
const scratch = mkdtempSync(join(tmpdir(), 'oribi-users-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

/** Someone with a folder and an empty $ORIBI_HOME of their own, who runs the built command. */
export class User {
  readonly folder = mkdtempSync(join(scratch, 'user-'));
  readonly home = join(this.folder, '.oribi');

  constructor(readonly url = NO_NODE) {}

  get env() {
    return { ...process.env, ORIBI_HOME: this.home, ORIBI_URL: this.url };
  }

  write(name: string, content: string | Uint8Array): void {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), content);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  /** `words` is split at spaces; each of `more` is one argument. */
  run(words: string, ...more: string[]): Promise<Outcome> {
    return this.runWith([...words.split(' '), ...more]);
  }

  runWith(args: string[], input: string | Uint8Array = ''): Promise<Outcome> {
    return new Promise((resolve) => {
      const command = [join(ROOT, 'dist/oribi.cjs'), ...args];
      const child = execFile(process.execPath, command, { cwd: this.folder, env: this.env }, (error, stdout, stderr) =>
        resolve({ status: error ? Number(error.code) || -1 : 0, stdout, stderr }),
      );
      child.stdin.on('error', () => {}).end(input);
    });
  }

  /** The stdout of a command that must succeed. */
  async succeeds(words: string, ...more: string[]): Promise<string> {
    const { status, stdout, stderr } = await this.run(words, ...more);
    if (status !== 0) throw new Error(`oribi ${words} failed: ${stderr}`);
    return stdout;
  }

  async json(words: string, ...more: string[]) {
    return JSON.parse(await this.succeeds(words, ...more));
  }

  /** The stderr of a command that must fail. */
  async fails(words: string, ...more: string[]): Promise<string> {
    const { status, stderr } = await this.run(words, ...more);
    if (status !== 1) throw new Error(`oribi ${words} should fail, and exited with ${status}: ${stderr}`);
    return stderr;
  }
}
