// The test kit, as the package ships it. Alone: node --expose-gc bench/kit.mjs [RUNS]
import { execFileSync } from 'node:child_process';
import { createTestnet } from 'oribi';
import { measureR, median, repeat, secondsOf, secondsOfAsync } from './yardsticks.mjs';

const FIRST_TESTNET = "import { createTestnet } from 'oribi'; await createTestnet();";
const TRANSFERS = 10_000;
const ACCOUNTS = 20_000;
const TESTNETS = 1000;

const accountName = (index) =>
  `user${[...index.toString(26)].map((digit) => String.fromCharCode(97 + parseInt(digit, 26))).join('')}`;

const transfer = (from, to) => ({
  account: 'eosio.token',
  name: 'transfer',
  authorization: [from],
  data: { from, to, quantity: '0.0001 SYS', memo: '' },
});

async function fundedTestnet(create = createTestnet) {
  const net = await create();
  await net.createAccounts('alice', 'bob');
  await net.fund('alice', '100.0000 SYS');
  return net;
}

function firstTestnetSeconds() {
  const args = ['--input-type=module', '-e', FIRST_TESTNET];
  return secondsOf(() => execFileSync(process.execPath, args, { cwd: import.meta.dirname }));
}

/** With the blocks that they fill, up to the last. `create` may be another build's `createTestnet`. */
export async function transfersPerSecond(create) {
  const net = await fundedTestnet(create);
  const seconds = await secondsOfAsync(async () => {
    for (let count = 0; count < TRANSFERS; count++) await net.push(transfer('alice', 'bob'));
    await net.produceBlocks();
  });
  const balance = await net.getBalance('bob');
  if (balance !== `${(TRANSFERS / 10_000).toFixed(4)} SYS`) throw new Error(`bob ended with ${balance}`);
  await net.close();
  return TRANSFERS / seconds;
}

/** Each restore is timed with a read, so that no work can hide behind it. Some transactions are still pending. */
async function restoreSeconds(accounts) {
  const net = await fundedTestnet();
  for (let first = 0; first < accounts; first += 100) {
    const names = Array.from({ length: 100 }, (_, offset) => accountName(first + offset));
    await net.createAccounts(...names);
    await net.push(names.map((name) => transfer('alice', name)));
  }
  const saved = await net.snapshot();
  const times = await repeat(21, async () => {
    await net.push(transfer('alice', 'bob'));
    return secondsOfAsync(() => net.restore(saved).then(() => net.getBalance('bob')));
  });
  await net.close();
  return median(times);
}

/** In MB, after a collection, and after this many more testnets were used and closed. */
async function memoryAfter(count) {
  for (let made = 0; made < count; made++) {
    const net = await fundedTestnet();
    await net.produceBlocks();
    await net.close();
  }
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

export async function kit(runs = 5) {
  const R = measureR();
  const timed = (work, seconds, limit) => ({
    work: `kit: ${work}`,
    figure: `${seconds.toPrecision(2)} s`,
    target: `${limit} s`,
  });
  const first = median(await repeat(runs, firstTestnetSeconds));
  await (await createTestnet()).close();
  const further = median(await repeat(21, () => secondsOfAsync(async () => (await createTestnet()).close())));
  const rate = median(await repeat(runs, transfersPerSecond));
  const [small, large] = [await restoreSeconds(0), await restoreSeconds(ACCOUNTS)];
  const [before, after] = [await memoryAfter(100), await memoryAfter(TESTNETS)];
  return [
    timed('launch, import and first testnet', first, 0.5),
    timed('a further testnet', further, 0.03),
    timed('a restore, with 2 accounts', small, 0.005),
    timed(`a restore, with ${ACCOUNTS.toLocaleString('en')} funded accounts`, large, 0.005),
    {
      work: 'kit: signed transfers through push',
      figure: `${rate.toFixed(0)} a second`,
      ratio: `${(rate / R).toFixed(3)} R`,
      target: '0.11 R',
    },
    {
      work: `kit: memory over ${TESTNETS.toLocaleString('en')} testnets`,
      figure: `${before.toFixed(1)} MB, then ${after.toFixed(1)} MB`,
      ratio: (after / before).toFixed(2),
      target: 'flat',
    },
  ];
}

if (process.argv[1] === import.meta.filename) console.table(await kit(Number(process.argv[2] ?? 5)));
