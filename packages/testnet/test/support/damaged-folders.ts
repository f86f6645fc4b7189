// A node on real LevelDB, whose files are damaged one at a time, beside a producer in virtual time.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Api } from '@oribi/api';
import { stateDigest } from '@oribi/chain';
import { seededRandom, silentLogger } from '@oribi/p2p/environment';
import { inlineRecovery, LevelStore, RelayNode } from '@oribi/relay';
import { checkFolder, repairFolder } from '@oribi/relay/repair';
import { expect } from 'vitest';
import { start, transfer } from '../api/support.ts';
import { clientOf } from './api.ts';
import { sign } from './virtual.ts';

/** LevelDB's lock and its diary, which nothing reads. */
const UNREAD = /^(LOCK|LOG|LOG\.old)$/;

export const filesOf = (folder) => [
  'format',
  ...readdirSync(join(folder, 'chain')).flatMap((name) => (UNREAD.test(name) ? [] : `chain/${name}`)),
];

export function damageFile(path, how, random) {
  const bytes = readFileSync(path);
  // A table's index is a small part of it, and lies at its end.
  const span = random() < 0.25 ? Math.min(bytes.length, 2000) : bytes.length;
  const at = bytes.length - 1 - Math.floor(random() * span);
  if (how === 'remove') rmSync(path);
  else if (how === 'cut') writeFileSync(path, bytes.subarray(0, at));
  else writeFileSync(path, bytes.fill(bytes[at] ^ (1 << Math.floor(random() * 8)), at, at + 1));
  return at;
}

/** Fills `sound` over several lives of a node, so that it has tables as well as a log. */
export async function startWithFolder(sound, { lives = 3, paymentsPerLife = 4 } = {}) {
  const { cluster, untilFinal } = await start({ producers: 1, relays: 1 });
  const [{ name, transport, layout }, producer] = cluster.nodes;
  await untilFinal();
  await cluster.nodes[0].stop();
  const { genesis } = producer.relay.ledger;

  async function withNode(folder, work) {
    const store = await LevelStore.open(folder);
    const surroundings = { clock: cluster.clock, random: seededRandom(1), recovery: inlineRecovery, log: silentLogger };
    const options = { name, peerUrls: layout.peers, transport, store, stateCacheMb: 0.05 };
    let node;
    try {
      return await work((node = await RelayNode.open({ ...surroundings, ...options }, { genesis })));
    } finally {
      await (node ? node.stop() : store.close());
    }
  }

  async function catchUp(node) {
    node.start();
    const isLevel = () => node.ledger.head.headerState.id === producer.relay.ledger.head.headerState.id;
    for (let steps = 0; steps < 2000 && !isLevel(); steps++) {
      await cluster.clock.advance(20);
      await node.ledger.archive.queue.idle();
    }
    expect(stateDigest(node.ledger.head.state)).toBe(stateDigest(producer.relay.ledger.head.state));
  }

  const ids = [];
  const client = clientOf(cluster, producer);
  let watermark;
  for (let life = 0; life < lives; life++) {
    await withNode(sound, async (node) => {
      for (let payment = 0; payment < paymentsPerLife + 2; payment++) {
        if (payment < paymentsPerLife) {
          const packed = sign(producer.relay, [transfer('eosio', 'alice', undefined, `m${ids.length}`)]);
          await client.send(packed);
          ids.push(packed.id);
        }
        await cluster.clock.advance(500);
        await catchUp(node);
        watermark = { slot: life * 1000 + payment, number: node.ledger.head.headerState.number };
        node.ledger.archive.putWatermark('signer', watermark);
      }
    });
  }
  producer.producer.stop();

  const { blocks } = await checkOfACopy(sound);
  const questions = [
    ['chain/get_currency_balance', { code: 'eosio.token', account: 'alice' }],
    ['chain/get_table_by_scope', { code: 'eosio.token' }],
    ['chain/get_raw_code_and_abi', { account_name: 'eosio.msig' }],
    ['history/get_actions', { account_name: 'alice', pos: 0, offset: 999 }],
    ...ids.map((id) => ['history/get_transaction', { id }]),
    ...Array.from({ length: blocks.lastNumber }, (_, index) => [
      'chain/get_block_header',
      { block_num_or_id: index + 1 },
    ]),
  ];
  /** Up to the first damage that the node meets. Where its head stands is left out, since that may rightly differ. */
  async function answersOf(node) {
    const api = new Api(node, {});
    const answers = [];
    for (const [path, params] of questions) {
      const { status, body } = await api.handle({ method: 'POST', path: `/v1/${path}`, body: JSON.stringify(params) });
      if (status === 500 && node.isStopped && body.includes('is damaged: ')) break;
      answers.push(body.replace(/"(head_block_num|last_irreversible_block)":\d+/g, ''));
    }
    return answers;
  }
  const truth = await onACopy(sound, (copy) => withNode(copy, answersOf));

  /** Says whether the node met the damage, and how it was repaired. */
  async function tryDamage(file, how, seed) {
    return onACopy(sound, async (folder) => {
      const at = damageFile(join(folder, file), how, seededRandom(seed));
      const label = `${how} ${file} at byte ${at}, seed ${seed}`;
      const { findings } = await checkOfACopy(folder);
      const answers = await withNode(folder, (node) => {
        expect(node.ledger.archive.watermark('signer'), label).toEqual(watermark);
        return answersOf(node);
      }).catch((error) => {
        if (!/is damaged: |format/.test(error.message) || !/(Store|Damage)Error/.test(error.name)) throw error;
        return [];
      });
      expect(answers, label).toEqual(truth.slice(0, answers.length));
      const isMet = answers.length < truth.length;
      if (isMet) expect(findings, label).not.toEqual([]);

      const { rebuilt } = await repairFolder(folder, { genesis });
      expect((await checkFolder(folder)).findings, label).toEqual([]);
      await withNode(folder, async (node) => {
        expect(node.ledger.archive.watermark('signer'), label).toEqual(watermark);
        await catchUp(node);
        expect(await answersOf(node), label).toEqual(truth);
      });
      return { isMet, way: rebuilt?.way };
    });
  }
  return { withNode, catchUp, tryDamage, watermark, blocks };
}

export async function onACopy(folder, work) {
  const copy = `${folder}.copy`;
  cpSync(folder, copy, { recursive: true });
  try {
    return await work(copy);
  } finally {
    rmSync(copy, { recursive: true });
  }
}

const checkOfACopy = (folder) => onACopy(folder, checkFolder);
