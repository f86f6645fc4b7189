import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';

/** The option's value if it was given one. Else it asks, without echo on a terminal, or reads a line from a pipe. */
export async function secretOption(given: string | true | undefined, what: string): Promise<string> {
  const secret = (typeof given === 'string' && given !== '' ? given : await ask(`${what}: `)).trim();
  if (secret === '') throw new Error(`no ${what} was given`);
  return secret;
}

function ask(prompt: string): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal, historySize: 0 });
  if (terminal) process.stderr.write(prompt);
  return new Promise((resolve) => {
    lines.once('line', (line) => {
      resolve(line);
      lines.close();
    });
    lines.once('close', () => {
      if (terminal) process.stderr.write('\n');
      process.stdin.destroy();
      resolve('');
    });
  });
}
