import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Turns } from '../src/http/turns.ts';

function start() {
  const time = { nowMs: 0 };
  return { time, turns: new Turns(() => time.nowMs), ran: [] };
}

test('requests run at once until they have had 25 ms of a turn, and the rest in later turns, in order', async () => {
  const { time, turns, ran } = start();
  for (let index = 0; index < 9; index++) turns.run(() => (ran.push(index), (time.nowMs += 10)));
  const counts = new Set([ran.length]);
  while (ran.length < 9) counts.add(await nextTurn().then(() => ran.length));
  expect([...counts]).toEqual([3, 6, 9]);
  expect(ran).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
});

test('while connections come, work waits for them, but for no more than 50 ms', async () => {
  const { time, turns, ran } = start();
  turns.noteConnection();
  turns.run(() => ran.push('request'));
  turns.soon(() => ran.push('background'));
  for (; time.nowMs < 50; time.nowMs += 10) {
    turns.noteConnection();
    await nextTurn();
    expect(ran).toEqual([]);
  }
  turns.noteConnection();
  await nextTurn();
  expect(ran).toEqual(['request', 'background']);
});
