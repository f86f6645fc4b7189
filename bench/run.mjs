// `npm run bench`. docs/performance.md says what it measures.
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { command, idle, launch, producers } from './clusters.mjs';
import { dashboard } from './dashboard.mjs';
import { hour, restart, rows, tables } from './growth.mjs';
import { kit } from './kit.mjs';
import { snapshot } from './snapshots.mjs';
import { overload } from './overload.mjs';
import { savanna } from './savanna.mjs';
import { againstBaseline, againstNodeos } from './side-by-side.mjs';
import { catchUp, followLive } from './state-history.mjs';
import { accounts, relay, transfers } from './transfers.mjs';
import { measureR } from './yardsticks.mjs';

const BENCHMARKS = {
  launch,
  command,
  transfers,
  relay,
  accounts,
  restart,
  rows,
  snapshot,
  hour,
  tables,
  idle,
  producers,
  savanna,
  overload,
  kit,
  dashboard,
  'catch-up': catchUp,
  follow: followLive,
};

const USAGE = `usage: npm run bench -- [--runs N] [--nodeos PATH] [--baseline PATH] [--token FOLDER] [NAME…]
  --nodeos PATH    measures that nodeos and this build by turns
  --baseline PATH  does so with another checkout, in which "npm run build" has run
  --token FOLDER   the token contract that both sides then run, in place of Oribi's own
  NAME             ${Object.keys(BENCHMARKS).join(', ')}; by default all, or none beside --nodeos or --baseline`;

function refuse(reason) {
  console.error(`${reason}\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  const path = { type: 'string' };
  const options = { runs: { type: 'string', default: '5' }, nodeos: path, baseline: path, token: path };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    refuse(error.message);
  }
}

/** npm runs this in the checkout, so a path is taken from where the user typed it. */
function pathOf(flag, within = '') {
  if (values[flag] === undefined) return undefined;
  const path = resolve(process.env.INIT_CWD ?? '', values[flag]);
  if (!existsSync(join(path, within))) refuse(`--${flag}: there is no ${join(path, within)}`);
  return path;
}

const { values, positionals } = readArguments();
const [nodeos, baseline, token] = [pathOf('nodeos'), pathOf('baseline', 'dist/lib/kit.cjs'), pathOf('token')];
const names = positionals.length > 0 || nodeos || baseline ? positionals : Object.keys(BENCHMARKS);
const runs = Number(values.runs);
for (const name of names) if (!Object.hasOwn(BENCHMARKS, name)) refuse(`there is no benchmark ${name}`);
if (!(Number.isInteger(runs) && runs > 0)) refuse('--runs takes a whole number, of 1 or more');
if (token && !nodeos && !baseline) refuse('--token goes with --nodeos or --baseline');
if (process.platform !== 'linux') refuse("the benchmarks need Linux, since they read a process's figures from /proc");

function print(rows) {
  for (const { work, figure, ratio = '', target = '' } of rows)
    console.log(`| ${work} | ${figure} | ${ratio} | ${target} |`);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}, medians of ${runs} runs`,
);
console.log(`R is ${measureR().toFixed(0)} recoveries a second\n`);
console.log('| work | figure | ratio | target |\n|---|---|---|---|');
if (nodeos) print(await againstNodeos(nodeos, { runs, token }));
if (baseline) print(await againstBaseline(baseline, { runs, token }));
for (const name of names) print(await BENCHMARKS[name](runs));
