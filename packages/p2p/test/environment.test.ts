import { afterEach, describe, expect, test, vi } from 'vitest';
import { seededRandom, skewed, systemClock, VirtualClock } from '../src/environment/index.ts';

const YEAR_MS = 365 * 24 * 3_600_000;

describe('the virtual clock', () => {
  test('runs timers by due time, then in the order they were set, and skips cancelled ones', async () => {
    const clock = new VirtualClock(1000);
    const random = seededRandom(1);
    const timers = Array.from({ length: 10_000 }, (_, index) => ({ index, dueMs: 1000 + Math.floor(random() * 50) }));
    const ran = [];
    for (const { index, dueMs } of timers) {
      const cancel = clock.after(dueMs - 1000, () => ran.push({ index, dueMs: clock.nowMs() }));
      if (index % 3 === 0) cancel();
    }
    await clock.advance(60);
    expect(ran).toEqual(timers.filter(({ index }) => index % 3 !== 0).sort((a, b) => a.dueMs - b.dueMs));
    expect(clock.nowMs()).toBe(1060);
  });

  test('lets a promise chain of any length settle before the next timer', async () => {
    const clock = new VirtualClock(0);
    const events = [];
    const chain = async (name) => {
      for (let step = 0; step < 1000; step++) await undefined;
      events.push(`${name} at ${clock.nowMs()}`);
    };
    void chain('before');
    clock.after(5, () => chain('first'));
    clock.after(5, () => clock.soon(() => events.push('soon')));
    clock.after(6, () => chain('last'));
    await clock.advance(6);
    expect(events).toEqual(['before at 0', 'first at 5', 'soon', 'last at 6']);
  });

  test('stops where a condition comes true, or at the limit, for each of several callers', async () => {
    const clock = new VirtualClock(0);
    let isSet = false;
    clock.after(30, () => (isSet = true));
    const outcome = async (limitMs) => [await clock.runUntil(() => isSet, limitMs), clock.nowMs()];
    expect(await Promise.all([outcome(100), outcome(10)])).toEqual([
      [true, 30],
      [false, 10],
    ]);
  });

  test('jumps without running a timer or changing its delay', async () => {
    const clock = new VirtualClock(0);
    const ranAt = [];
    clock.after(500, () => ranAt.push(clock.nowMs()));
    clock.jump(YEAR_MS);
    await clock.advance(499);
    expect(ranAt).toEqual([]);
    await clock.advance(1);
    expect(ranAt).toEqual([YEAR_MS + 500]);
  });

  test("passes on a timer's error, and can go on", async () => {
    const clock = new VirtualClock(0);
    clock.after(1, () => JSON.parse('{'));
    await expect(clock.advance(5)).rejects.toThrow(SyntaxError);
    await clock.advance(5);
    expect(clock.nowMs()).toBe(6);
  });

  test.each([-1, NaN, Infinity])('refuses to run for %d ms', async (durationMs) => {
    await expect(new VirtualClock(0).advance(durationMs)).rejects.toThrow(`a clock cannot run for ${durationMs} ms`);
  });

  test('leaves the event loop a turn during an endless run', async () => {
    const clock = new VirtualClock(0);
    const spin = () => clock.soon(spin);
    spin();
    let hasTurned = false;
    setImmediate(() => (hasTurned = true));
    expect(await clock.runUntil(() => hasTurned, 1)).toBe(true);
  });
});

test('a skewed clock follows its offset, and keeps delays', async () => {
  const clock = new VirtualClock(0);
  let offsetMs = 7000;
  const fast = skewed(clock, () => offsetMs);
  const ranAt = [];
  fast.after(10, () => ranAt.push(clock.nowMs(), fast.nowMs()));
  offsetMs = -YEAR_MS;
  await clock.advance(10);
  expect(ranAt).toEqual([10, 10 - YEAR_MS]);
});

describe('the system clock', () => {
  afterEach(() => vi.useRealTimers());

  test('waits out a delay that is too long for one timer, and can cancel it on the way', () => {
    vi.useFakeTimers();
    const ran = [];
    systemClock.after(YEAR_MS, () => ran.push('kept'));
    const cancel = systemClock.after(YEAR_MS, () => ran.push('cancelled'));
    vi.advanceTimersByTime(YEAR_MS - 1);
    expect(ran).toEqual([]);
    cancel();
    vi.advanceTimersByTime(1);
    expect(ran).toEqual(['kept']);
  });
});

test('seeded numbers repeat for a seed, differ between seeds, and spread evenly from 0 to 1', () => {
  const draw = (seed) => Array.from({ length: 10_000 }, seededRandom(seed));
  expect(draw(1)).toEqual(draw(1));
  expect(draw(1)[0]).not.toBe(draw(2)[0]);
  const tenths = Array(10).fill(0);
  for (const number of draw(1)) tenths[Math.floor(number * 10)]++;
  expect(tenths.map((count) => Math.round(count / 200))).toEqual(Array(10).fill(5));
});
