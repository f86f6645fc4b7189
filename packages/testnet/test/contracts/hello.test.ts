import { expect, it } from 'vitest';
import { Bench, factors } from './bench.ts';

it("the hello pair calls in a user's name only once the user grants eosio.code", () => {
  const bench = new Bench('hello.code', 'hello.target', 'ann', 'ben');
  bench.deploy('hello.code', 'helloCode');
  bench.deploy('hello.target', 'helloTarget');
  const hi = (level) => bench.call('hello.code::hi', ['ann', 'ben'], level);

  expect(() => hi('ann')).toThrow(expect.objectContaining({ name: 'unsatisfied_authorization' }));
  bench.setActive('ben', { accounts: factors('hello.code@eosio.code') });
  expect(hi('ann').map((trace) => trace.console)).toEqual(['ann says hi to ben', 'called by ben']);
  expect(() => hi('ben')).toThrow('missing authority of ann');
  expect(() => bench.call('hello.target::callme', ['ben'], 'ann')).toThrow('missing authority of ben');
});
