import { asList, asString, optionalField, quoted } from '@oribi/protocol';
import { fail } from './errors.ts';
import { withFields } from './input.ts';
import type { TestChain } from './test-chain.ts';
import type { Disturbance } from './types/nodes.ts';
import type { Testnet } from './types/testnet.ts';

const AMOUNTS = ['delayMs', 'jitterMs', 'loss', 'duplicate', 'reorder'] satisfies (keyof Disturbance)[];

const asNames = (given: unknown): string[] =>
  Array.isArray(given)
    ? asList(asString)(given)
    : fail(`nodes are named in a list, such as ['producer.a'], not as ${quoted(given)}`);

function disturb({ cluster }: TestChain, given: unknown): void {
  const json = withFields('a disturbance', given, ['from', 'to', ...AMOUNTS]);
  const amounts = AMOUNTS.filter((name) => json[name] !== undefined).map((name): [string, number] => {
    const amount = json[name];
    return typeof amount === 'number' ? [name, amount] : fail(`${name} must be a number, not ${quoted(amount)}`);
  });
  cluster.disturb(
    Object.fromEntries(amounts),
    optionalField(json, 'from', asNames),
    optionalField(json, 'to', asNames),
  );
}

export function faultsOf(testChain: TestChain): Pick<Testnet, 'partition' | 'cut' | 'disturb' | 'heal'> {
  const { calls } = testChain;
  return {
    partition: (...groups) => calls.run(() => testChain.cluster.partition(...groups.map(asNames))),
    cut: (from, to) => calls.run(() => testChain.cluster.cut(asNames(from), asNames(to))),
    disturb: (disturbance) => calls.run(() => disturb(testChain, disturbance)),
    heal: () => calls.run(() => testChain.cluster.heal()),
  };
}
