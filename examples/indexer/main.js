// `npm start -- URL` prints a node's transfers as they come, and as forks take them back.
import { Indexer } from './indexer.js';

const indexer = new Indexer(process.argv[2] ?? 'http://127.0.0.1:8888');
for (const event of ['transfer', 'lost']) {
  indexer.on(event, ({ block, from, to, quantity }) =>
    console.log(`${event}: ${from} to ${to}, ${quantity}, in block ${block}`),
  );
}
await indexer.start();
