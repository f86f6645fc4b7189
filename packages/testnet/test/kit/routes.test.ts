import { expect, test } from 'vitest';
import { testnet } from './support.ts';

test("the kit's nodes serve the same routes as a process, Oribi's own among them", async () => {
  const net = await testnet();
  const get = async (route) => (await net.fetch(`http://localhost/v1/${route}`, { method: 'POST' })).json();
  expect(await get('oribi/status')).toMatchObject({ role: 'producer', problems: [] });
  const { cursor } = await get('oribi/get_events');
  await net.advanceTime(1000);
  expect((await get('oribi/get_events')).cursor).not.toBe(cursor);
});
