// usage: npm run bench -- [--runs N] [NAME…]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { command, idle, launch, producers } from './clusters.mjs';
import { dashboard } from './dashboard.mjs';
import { hour, restart, tables } from './growth.mjs';
import { kit } from './kit.mjs';
import { accounts, relay, transfers } from './transfers.mjs';
import { measureR, measureS } from './yardsticks.mjs';

const BENCHMARKS = {
  launch,
  command,
  transfers,
  relay,
  accounts,
  restart,
  hour,
  tables,
  idle,
  producers,
  kit,
  dashboard,
};

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '5' } },
  allowPositionals: true,
});
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
const runs = Number(values.runs);
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name)) || !(Number.isInteger(runs) && runs > 0)) {
  console.error(`usage: npm run bench -- [--runs N] [${Object.keys(BENCHMARKS).join('|')}]…`);
  process.exit(2);
}

console.log(
  `${cpus().length} cores of ${cpus()[0].model.trim()}, Node ${process.versions.node}, medians of ${runs} runs`,
);
console.log(`R is ${measureR().toFixed(0)} recoveries a second, and S is ${measureS().toFixed(3)} s\n`);
console.log('| work | figure | ratio | target |\n|---|---|---|---|');
for (const name of names) {
  for (const { work, figure, ratio = '', target } of await BENCHMARKS[name](runs))
    console.log(`| ${work} | ${figure} | ${ratio} | ${target} |`);
}
