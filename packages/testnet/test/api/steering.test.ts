import { defaultGenesis, FEATURE_NAMES, featureNamed, PrivateKey, ZERO_CHECKSUM } from '@oribi/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { requestFeatures } from '../../src/boot/actions.ts';
import { bareChain, bareMesh, VirtualCluster } from '../../src/index.ts';
import { clientOf } from '../support/api.ts';
import { newAccount, sign, START_MS, until } from '../support/virtual.ts';

const PREACTIVATE = '0ec7e080177b2c02b278d5088611686b49d739925a92d9bfcacd7fc6b74053bd';
const SCHEDULE = 'producer/schedule_protocol_feature_activations';
const listOf = (...digests) => ({ protocol_features_to_activate: digests });

async function startBare() {
  const cluster = new VirtualCluster({ layout: bareMesh(1), chain: bareChain({}), startMs: START_MS, seed: 1 });
  await cluster.start();
  onTestFinished(() => cluster.stop());
  const { relay } = cluster.node('eosio');
  const follower = cluster.node('relay.a');
  const head = () => follower.relay.ledger.head;
  await until(cluster, () => head().headerState.number > 2);
  return { cluster, relay, head, ...clientOf(cluster), ofRelay: clientOf(cluster, follower) };
}

test('a bare chain has eosio alone, and gets its features as a fresh nodeos does', async () => {
  const { cluster, relay, head, get, post, refusal, send, ofRelay } = await startBare();
  expect(await get('get_info')).toMatchObject({ head_block_producer: 'eosio' });
  expect(await get('get_activated_protocol_features')).toEqual({ activated_protocol_features: [] });
  expect(await refusal('get_account', { account_name: 'eosio.token' })).toContain('account_query_exception');

  const supported = await get('producer/get_supported_protocol_features', { exclude_disabled: true });
  expect(supported.map(({ specification }) => specification[0].value)).toEqual(FEATURE_NAMES);
  const direct = supported.filter((feature) => !feature.subjective_restrictions.preactivation_required);
  expect(direct.map((feature) => feature.feature_digest)).toEqual([PREACTIVATE]);

  expect(await refusal(SCHEDULE, listOf(PREACTIVATE, PREACTIVATE))).toContain('invalid_protocol_features_to_activate');
  expect(await refusal(SCHEDULE, listOf(ZERO_CHECKSUM))).toContain('no protocol feature has');
  expect(await refusal(SCHEDULE, listOf(featureNamed('GET_SENDER').digest))).toContain('requires preactivation');
  expect(await ofRelay.refusal(SCHEDULE, listOf(PREACTIVATE))).toContain('relay.a signs no blocks');
  expect(await post(SCHEDULE, listOf(PREACTIVATE))).toEqual({ status: 201, body: { result: 'ok' } });
  expect(await get('producer/get_scheduled_protocol_feature_activations')).toEqual(listOf(PREACTIVATE));
  await until(cluster, () => head().state.hasFeature('PREACTIVATE_FEATURE'));
  expect(await get('producer/get_scheduled_protocol_feature_activations')).toEqual(listOf());
  expect(await refusal(SCHEDULE, listOf(PREACTIVATE))).toContain('already activated');

  await send(sign(relay, requestFeatures(['GET_SENDER'])));
  await until(cluster, () => head().state.hasFeature('GET_SENDER'));
});

test('a bare chain needs the key of its genesis', () => {
  const key = PrivateKey.fromSeed('mine');
  const genesis = { ...defaultGenesis(), initial_key: key.publicKey };
  expect(() => bareChain({ genesis })).toThrow('--signing-key');
  expect(bareChain({ genesis, signingKeys: [key] })).toEqual({ genesis, bootBlocks: [] });
});

test('a paused producer signs nothing, and what it accepted meanwhile is in a block after it resumes', async () => {
  const { cluster, relay, head, get, send, wait } = await startBare();
  await get('producer/pause');
  await wait(500);
  const { number } = head().headerState;
  await wait(3000);
  await send(sign(relay, [newAccount('alice')]));
  expect([await get('producer/paused'), head().headerState.number]).toEqual([true, number]);
  await get('producer/resume');
  expect(await get('producer/paused')).toBe(false);
  await until(cluster, () => head().state.hasAccount('alice'));
});

test('db_size counts the records of the state', async () => {
  const { cluster, relay, head, get, send } = await startBare();
  const countOf = ({ indices }, name) => indices.find(({ index }) => index === `eosio::chain::${name}`).row_count;
  const before = await get('db_size/get');
  await send(sign(relay, [newAccount('alice')]));
  await until(cluster, () => head().state.hasAccount('alice'));
  const after = await get('db_size/get');
  expect([before, after].map((size) => countOf(size, 'account_object'))).toEqual([3, 4]);
  expect(countOf(after, 'permission_object') - countOf(before, 'permission_object')).toBe(2);
  expect(after.used_bytes).toBeGreaterThan(before.used_bytes);
});
