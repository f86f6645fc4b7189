// This build against nodeos or against another build. They take turns, so that the machine's drift falls on both.
import { execFileSync } from 'node:child_process';
import { launchSeconds } from './clusters.mjs';
import { nodeosAt, oribiAt } from './contenders.mjs';
import { call, inScratchFolder, memoryMb, ROOT, waitFor } from './processes.mjs';
import { load } from './transfers.mjs';
import { median, secondsOf, secondsOfAsync } from './yardsticks.mjs';

/** The name, unit and decimals of each figure. */
const FIGURES = {
  rate: ['transfers over HTTP, one producer', 'a second', 0],
  p99: ['their p99', 'ms', 1],
  memory: ['peak memory', 'MB', 0],
  replay: ['replay of those blocks, every check on, launch included', 's', 2],
  launch: ['launch to the first accepted transaction', 's', 2],
  firstTestnet: ['kit: launch, import and first testnet', 's', 2],
  kitRate: ['kit: signed transfers through push', 'a second', 0],
};

/** On a new chain. The load always comes from this build. */
function nodeFigures(contender, token) {
  return inScratchFolder(async (folder) => {
    const { lastBlock, ...figures } = await contender.withNode(folder, token, async ({ url, pid }) => {
      const { transfers_per_s: rate, p99_ms: p99 } = await load(url);
      const memory = memoryMb(pid, 'VmHWM');
      const { head_block_num: lastBlock } = await call(url, 'get_info');
      await waitFor(async () => (await call(url, 'get_info')).last_irreversible_block_num > lastBlock, 100);
      return { rate, p99, memory, lastBlock };
    });
    return { ...figures, replay: await secondsOfAsync(await contender.prepareReplay(folder, lastBlock)) };
  });
}

async function buildFigures(contender, token) {
  // Within a checkout, "oribi" is that checkout's own library.
  const evaluate = (code) =>
    execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: contender.root });
  const kit = JSON.stringify(import.meta.resolve('./kit.mjs'));
  return {
    ...(await nodeFigures(contender, token)),
    launch: await launchSeconds({ producers: 1, relays: 0 }, contender.program),
    firstTestnet: secondsOf(() => evaluate("import { createTestnet } from 'oribi'; await createTestnet();")),
    kitRate: Number(
      evaluate(`import { createTestnet } from 'oribi'; import { transfersPerSecond } from ${kit};
        console.log(String(await transfersPerSecond(createTestnet)));`),
    ),
  };
}

/** The ratio is the median over the pairs, which alternate in who goes first. */
async function byTurns(peerName, peer, figuresOf, { runs, token }) {
  const pairs = [];
  while (pairs.length < runs) {
    const first = pairs.length % 2 === 1 && (await figuresOf(peer, token));
    const ours = await figuresOf(oribiAt(ROOT), token);
    pairs.push({ ours, theirs: first || (await figuresOf(peer, token)) });
  }
  return Object.keys(pairs[0].ours).map((field) => {
    const [work, unit, decimals] = FIGURES[field];
    const middle = (side) => median(pairs.map((pair) => pair[side][field])).toFixed(decimals);
    const ratios = pairs.map(({ ours, theirs }) => ours[field] / theirs[field]);
    const [ratio, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((r) => r.toFixed(2));
    return {
      work: `${work}, against ${peerName}`,
      figure: `${middle('ours')} against ${middle('theirs')} ${unit}`,
      ratio: `${ratio}, from ${least} to ${most}`,
    };
  });
}

export function againstNodeos(path, options) {
  const version = execFileSync(path, ['--version'], { encoding: 'utf8' }).trim();
  return byTurns(`nodeos ${version}`, nodeosAt(path), nodeFigures, options);
}

export const againstBaseline = (root, options) => byTurns('the baseline', oribiAt(root), buildFigures, options);
