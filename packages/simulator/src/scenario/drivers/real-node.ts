// The process of a node in a scenario: like the others, except that its producer can be told to lie.
import { appendFileSync } from 'node:fs';
import { runChild } from '@oribi/cluster/child';
import { packedTransactionFromJson } from '@oribi/protocol';
import { forceThrough, type Lie, producerThat, replaceProducer } from '@oribi/testnet';
import { followNode } from '../timeline.ts';

export interface ScenarioOrder {
  readonly lie: Lie | 'none';
  /** Where the routes `lie` and `force` are. It holds a secret, so that only the scenario can find them. */
  readonly path: string;
  readonly timelineFile: string | undefined;
}

let lie: ScenarioOrder['lie'] = 'none';

runChild({
  makeProducer: (node, signer) => new (producerThat(lie))(node, signer),
  prepare(running, data) {
    const { path, timelineFile } = data as ScenarioOrder;
    ({ lie } = data as ScenarioOrder);
    running.api.addSecretRoute(`${path}/lie`, (body, node) => {
      lie = body as ScenarioOrder['lie'];
      replaceProducer(running, node, new (producerThat(lie))(node, running.producer!.signer));
      return {};
    });
    running.api.addSecretRoute(`${path}/force`, (body) => {
      forceThrough(running, packedTransactionFromJson(JSON.parse(body)));
      return {};
    });
    if (timelineFile === undefined) return;
    followNode(running.node, Date.now, (moment) => appendFileSync(timelineFile, `${JSON.stringify(moment)}\n`));
  },
});
