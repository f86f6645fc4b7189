// The averages and elastic limits that Spring's state history gave after each block of a chain with staked accounts
// and a spell of congestion.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { abiFromJson, AbiSerializer, fromHex } from '@oribi/protocol';
import { readBlockLog } from '@oribi/protocol/testing/in-memory';
import { expect, test } from 'vitest';
import { applyGenesis, chainResourcesAfter, validateBlock } from '../src/index.ts';
import { ACCOUNT_WINDOW_SLOTS, bandwidthOf } from '../src/resources/allowance.ts';
import { elasticParameters } from '../src/resources/elastic-limits.ts';
import { scaled } from '../src/resources/usage-average.ts';

const fixture = (name) => readFileSync(new URL(`../../../fixtures/spring-chain/${name}`, import.meta.url));
const [{ abi }, ...history] = String(gunzipSync(fixture('history.jsonl.gz')))
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const { genesis, entries } = readBlockLog(fixture('blocks.log'));
const serializer = new AbiSerializer(abiFromJson({ ...abi, tables: [] }));

/** Drops the names of variants, and makes every number a bigint, however JSON gave it. */
function plain(value) {
  if (Array.isArray(value)) return /_v\d$/.test(value[0]) ? plain(value[1]) : value.map(plain);
  if (value && typeof value === 'object')
    return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, plain(v)]));
  return typeof value === 'number' || /^-?\d+$/.test(value) ? BigInt(value) : value;
}

const deltasOf = (number) => serializer.decode('table_delta[]', fromHex(history[number - 2].deltas));

const rowsOf = (deltas, table) =>
  (deltas.find(([, { name }]) => name === table)?.[1].rows ?? []).map(({ data }) =>
    plain(serializer.decode(table, fromHex(data))),
  );

const accumulator = ({ lastOrdinal, valueEx, consumed }) => ({
  last_ordinal: lastOrdinal,
  value_ex: valueEx,
  consumed,
});
const ratio = ([numerator, denominator]) => ({ numerator, denominator });

function parametersOf(config, resource) {
  const { maxMultiplier, contractRate, expandRate, ...rest } = elasticParameters(config, resource);
  return { ...rest, max_multiplier: maxMultiplier, contract_rate: ratio(contractRate), expand_rate: ratio(expandRate) };
}

function expectRows(state, number) {
  const deltas = deltasOf(number);
  const { cpu, net } = chainResourcesAfter(state, number);
  const chain = {
    average_block_net_usage: accumulator(net.blockAverage),
    average_block_cpu_usage: accumulator(cpu.blockAverage),
    total_net_weight: net.totalWeight,
    total_cpu_weight: cpu.totalWeight,
    total_ram_bytes: state.globals.totalRamBytes,
    virtual_net_limit: net.virtualLimit,
    virtual_cpu_limit: cpu.virtualLimit,
  };
  expect([plain(chain)], `block ${number}`).toEqual(rowsOf(deltas, 'resource_limits_state'));
  for (const { owner, net_usage, cpu_usage } of rowsOf(deltas, 'resource_usage')) {
    const { net, cpu } = bandwidthOf(state, owner);
    expect(plain([accumulator(net), accumulator(cpu)]), `${owner} in ${number}`).toEqual([net_usage, cpu_usage]);
  }
  for (const row of rowsOf(deltas, 'resource_limits_config')) {
    const config = {
      cpu_limit_parameters: parametersOf(state.config, 'cpu'),
      net_limit_parameters: parametersOf(state.config, 'net'),
      account_cpu_usage_average_window: ACCOUNT_WINDOW_SLOTS,
      account_net_usage_average_window: ACCOUNT_WINDOW_SLOTS,
    };
    expect(plain(config)).toEqual(row);
  }
}

test('each block leaves every average, limit and RAM figure as Spring had it', () => {
  let head = applyGenesis(genesis);
  for (const { block, packedBlock } of entries.slice(1)) {
    head = validateBlock(head, block, packedBlock);
    const { state, headerState } = head;
    expectRows(state, headerState.number);
    for (const { owner, ram_usage } of rowsOf(deltasOf(headerState.number), 'resource_usage')) {
      expect(BigInt(state.usage(owner).ramBytes)).toBe(ram_usage);
    }
  }
  expect(head.headerState.number).toBe(history.length + 1);
});

test('a fading average is exact where its product passes 2^53', () => {
  for (let value = 2 ** 52 - 1; value > 2 ** 36; value = Math.floor(value * 0.93)) {
    expect(BigInt(scaled(value, 172_799, 172_800))).toBe((BigInt(value) * 172_799n) / 172_800n);
  }
});
