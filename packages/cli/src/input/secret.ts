import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { decodeText, OribiError } from '@oribi/protocol';
import { reading } from './json-argument.ts';

const MAX_PIPED_BYTES = 4096;

/**
 * The option's value if it was given one. Else it asks, without echo on a terminal, or reads a line from a pipe. It may
 * have the label that `create key` writes before a key, or the quotes that `wallet create` prints around a password.
 */
export async function secretOption(given: string | true | undefined, what: string): Promise<string> {
  const ask = process.stdin.isTTY ? askTerminal : readPipe;
  const line = typeof given === 'string' && given !== '' ? given : await ask(what);
  const secret = line
    .trim()
    .replace(/^Private key: */i, '')
    .replace(/^"(.*)"$/, '$1');
  if (secret === '') throw new OribiError('invalid_argument', `no ${what} was given`);
  return secret;
}

async function readPipe(what: string): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    bytes = Buffer.concat([bytes, chunk]);
    // The writer may keep the pipe open after its line.
    if (bytes.includes('\n') || bytes.length > MAX_PIPED_BYTES) break;
  }
  return reading(`the ${what}`, () => decodeText(bytes)).split('\n')[0]!;
}

function askTerminal(what: string): Promise<string> {
  const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output: nowhere, terminal: true, historySize: 0 });
  process.stderr.write(`${what}: `);
  return new Promise((resolve) => {
    lines.once('line', (line) => {
      resolve(line);
      lines.close();
    });
    lines.once('close', () => {
      process.stderr.write('\n');
      process.stdin.destroy();
      resolve('');
    });
  });
}
