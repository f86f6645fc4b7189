import { expect, test } from 'vitest';
import { call, eventually, oribi, startCluster } from './support/cluster.ts';

test('finality follows the head with one of four producers killed, stops with two, and comes back', async () => {
  const cluster = await startCluster(['--consensus', 'savanna']);
  const info = () => call(cluster.url, 'get_info');
  const lagOf = ({ head_block_num, last_irreversible_block_num }) => head_block_num - last_irreversible_block_num;
  const steer = async (...args) => expect((await oribi([...args, '--data-dir', cluster.dataDir])).status).toBe(0);
  async function finalityFollows() {
    const { head_block_num: earlier } = await info();
    await eventually(async () => {
      const now = await info();
      return now.last_irreversible_block_num > earlier && lagOf(now) <= 3;
    });
  }

  await finalityFollows();
  // The two whose turns are furthest off, so that blocks keep coming.
  const turn = 'abcd'.indexOf((await info()).head_block_producer.at(-1));
  const [first, second] = [3, 2].map((later) => `producer.${'abcd'[(turn + later) % 4]}`);
  await steer('stop', '--kill', first);
  await finalityFollows();
  await steer('stop', '--kill', second);
  await eventually(async () => lagOf(await info()) > 5);
  await steer('start', first, second);
  await finalityFollows();
  await cluster.stop();
});
