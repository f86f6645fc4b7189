import { expect, test } from 'vitest';
import { testnet, transfer } from './support.ts';

test('after a restore, the dashboard is told to start again, and finds only what has happened since', async () => {
  const net = await testnet();
  const url = await net.listen();
  const read = async (path, init = undefined) => (await fetch(url + path, init)).json();
  await net.produceBlocks();
  const saved = await net.snapshot();
  await net.push(transfer({ memo: 'undone' }));
  const before = await read('/site.json');

  await net.restore(saved);
  await net.push(transfer({ memo: 'kept' }));
  expect(await read('/site.json')).not.toEqual(before);
  const { transactions } = await read('/v1/oribi/get_events', { method: 'POST', body: '{}' });
  expect(transactions.map(({ first_action }) => first_action.data.memo)).toEqual(['kept']);
});
