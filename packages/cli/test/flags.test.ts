// Walks every command, so that one added later is held to the same rule: no flag is ignored.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { COMMAND_GROUPS } from '../src/commands/all.ts';
import { subjectOf } from '../src/frame/flags.ts';
import { runInProcess } from './support/in-process.ts';

const SOURCE = join(import.meta.dirname, '../src');
const OTHER = 'http://127.0.0.1:1';

// Each command's work is replaced by a note of the file that it is in.
const ran = vi.hoisted(() => ({ file: undefined }));
vi.mock('../src/frame/lazy.ts', () => ({
  lazy: (load) => () => void (ran.file = /([\w-]+\/[\w-]+\.ts)['"]/.exec(String(load))[1]),
}));

let program;
await runInProcess(['system', 'listproducers'], [...COMMAND_GROUPS, (made) => (program = made)]);
const leavesOf = (command, words = []) =>
  command.commands.length > 0
    ? command.commands.flatMap((each) => leavesOf(each, [...words, each.name()]))
    : [[words.join(' '), command]];

/** The text of a file and of all that it imports from this package. */
function sourceFrom(file, seen = new Set()) {
  if (seen.has(file)) return '';
  seen.add(file);
  const text = readFileSync(file, 'utf8');
  const imports = [...text.matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) => join(dirname(file), path));
  return text + imports.map((path) => sourceFrom(path, seen)).join('');
}

const typedAs = (option) => [option.long, ...(option.required ? [option.argChoices?.[0] ?? '2'] : [])];

async function run(args, groups = undefined) {
  ran.file = undefined;
  return { ...(await runInProcess(args, groups)), file: ran.file };
}

describe.each(leavesOf(program))('%s', (words, command) => {
  const line = [
    ...words.split(' '),
    ...command.registeredArguments.filter(({ required }) => required).map(({ argChoices }) => argChoices?.[0] ?? '2'),
  ];
  line.push(...command.options.filter(({ mandatory }) => mandatory).flatMap(typedAs));

  test('uses each flag, warns that it has no effect, or refuses it', async () => {
    expect(subjectOf(command), 'say what the command works on, with worksOn').toBeDefined();
    const bare = await run(line);
    expect(bare).toMatchObject({ status: 0, stderr: '' });
    // A command that does its work where it is declared counts as reading no flag.
    const source = bare.file ? sourceFrom(join(SOURCE, bare.file)) : '';
    // These two hold for every command, and --version ends the program before any.
    const globals = program.options.filter(({ long }) => !['--verbose', '--no-auto-keosd', '--version'].includes(long));
    for (const option of [...globals, ...command.options]) {
      const args = globals.includes(option) ? [...typedAs(option), ...line] : [...line, ...typedAs(option)];
      const { status, stderr, file } = await run(args);
      const asksChain = /new NodeClient\(|supervisorOf\(/.test(source);
      const isNamed = new RegExp(`\\b${option.attributeName()}\\b`).test(source);
      const isRead = isNamed && (asksChain || !globals.includes(option));
      if (status !== 0) expect(file, option.long).toBeUndefined();
      else if (!isRead) expect(stderr).toContain(`${option.long} has no effect`);
    }
  });
});

test.each([
  ['run fork.yaml', '"run" cannot work on the node at -u'],
  ['simulate', '"simulate" cannot work on the node at -u'],
  ['blocks export out', 'it reads the chain in --data-dir'],
])('%s refuses a node, wherever it is named', async (line, reason) => {
  for (const args of [`-u ${OTHER} ${line}`, `${line} -u ${OTHER}`, `${line} --url=${OTHER}`]) {
    expect(await run(args.split(' '))).toMatchObject({
      status: 1,
      file: undefined,
      stderr: expect.stringContaining(reason),
    });
  }
});

test('a command that does not say what it works on refuses a node', async () => {
  const action = vi.fn();
  expect(await run(['-u', OTHER, 'new'], [(made) => made.command('new').action(action)])).toMatchObject({ status: 1 });
  expect(action).not.toHaveBeenCalled();
});

test.each([
  [
    `-u ${OTHER} --wallet-url ${OTHER} wallet list`,
    /--url has no effect: "wallet list".*\n.*--wallet-url has no effect/,
  ],
  [`-u ${OTHER} up`, /--url has no effect: "up" runs nodes of its own/],
  [`-u ${OTHER} status --data-dir other`, /--data-dir has no effect/],
  [`-u ${OTHER} -u ${OTHER}1 get info`, /--url is given more than once/],
  ['--abi-file a:b get table a b c', /--abi-file has no effect/],
  ['--print-request status', /--print-request has no effect/],
  ['transfer a b c --return-packed', /--return-packed has no effect: it needs -d/],
  ['transfer a b c -s --sign-with key', /--sign-with has no effect/],
  ['transfer a b c --use-old-rpc --retry-irreversible', /--retry-irreversible has no effect/],
  ['push transaction a -p alice', /--permission has no effect/],
  ['transfer a b c -p a -p b -d -u', /^$/],
  ['transfer a b c -u localhost:9000', /^$/],
  [`-u ${OTHER} --no-auto-keosd -v --timeout 1 get info`, /^$/],
])('%s goes on, and says %s', async (line, warning) => {
  expect(await run(line.split(' '))).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(warning),
    file: expect.any(String),
  });
});

test('--clear is refused with something to deploy', async () => {
  expect(await run('set contract alice build -c'.split(' '))).toMatchObject({ status: 1, file: undefined });
});

test("one of the program's flags after the command is sent to its place, and an unknown one is not", async () => {
  const complaintOf = async (flag) => (await runInProcess(['status', flag, '3'])).stderr;
  expect(await complaintOf('--timeout')).toContain('--timeout goes before the command');
  expect(await complaintOf('-r')).toContain('-r goes before the command');
  expect(await complaintOf('--patience')).not.toContain('before the command');
});
