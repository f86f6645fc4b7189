import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { createTestnet } from 'oribi';
import { Indexer } from './indexer.js';

const transfer = (from, to, quantity) => ({
  account: 'eosio.token',
  name: 'transfer',
  authorization: [`${from}@active`],
  data: { from, to, quantity, memo: '' },
});

test('an indexer sees a transfer, loses it to a fork, and ends with the tables of the chain', async (context) => {
  const net = await createTestnet({ producers: 4, seed: 1 });
  const node = net.node('producer.d');
  const indexer = await new Indexer(await node.listen()).start();
  context.after(() => {
    indexer.stop();
    return net.close();
  });
  const lost = [];
  indexer.on('lost', ({ id }) => lost.push(id));

  // The chain's time is virtual and the indexer's is real, so the test waits for it before it looks.
  async function checkTables() {
    const { head_block_id } = await node.getInfo();
    while (indexer.head.id !== head_block_id) await once(indexer, 'block');
    for (const scope of ['eosio', 'alice', 'bob', 'carol'])
      assert.deepEqual(indexer.rowsOf('accounts', scope), await node.getRows('eosio.token', 'accounts', { scope }));
  }

  await net.createAccounts('alice', 'bob', 'carol');
  const funding = await net.fund('alice', '100.0000 SYS');
  await net.waitUntil({ transaction: { [funding.id]: 'in-block' } });
  await checkTables();

  // Alice spends the same tokens on both sides of a partition, and the indexer's node is on the side that will lose.
  await net.partition([node.name]);
  const toBob = await node.push(transfer('alice', 'bob', '100.0000 SYS'));
  const toCarol = await net.push(transfer('alice', 'carol', '100.0000 SYS'));
  await net.waitUntil({ on: node.name, transaction: { [toBob.id]: 'in-block' } });
  await net.waitUntil({ on: 'producer.a', transaction: { [toCarol.id]: 'irreversible' } });
  await checkTables();
  assert.equal(indexer.transfers.at(-1).id, toBob.id);
  assert.deepEqual(indexer.rowsOf('accounts', 'bob'), [{ balance: '100.0000 SYS' }]);

  await net.heal();
  await net.waitUntil({ agreement: true });
  await checkTables();
  assert.deepEqual(lost, [toBob.id]);
  assert.equal(indexer.transfers.at(-1).id, toCarol.id);
  assert.deepEqual(indexer.rowsOf('accounts', 'bob'), []);

  // Its node crashes, and the chain goes on without it.
  await node.kill();
  const back = await net.push(transfer('carol', 'alice', '40.0000 SYS'));
  await node.start();
  await net.waitUntil({ agreement: true, transaction: { [back.id]: 'in-block' } });
  await checkTables();
  assert.deepEqual(indexer.rowsOf('accounts', 'carol'), [{ balance: '60.0000 SYS' }]);
});
