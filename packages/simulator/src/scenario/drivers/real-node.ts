// The process of a node in a scenario: like the others, except that its producer can be told to lie.
import { runChild } from '@oribi/cluster/child';
import { type Lie, producerThat, signerFor } from '@oribi/testnet';

export interface LieOrder {
  readonly lie: Lie | 'none';
  /** The route that changes the lie. It holds a secret, so that only the scenario can find it. */
  readonly path: string;
}

runChild({
  makeProducer: (node, signer, order) => new (producerThat((order as LieOrder).lie))(node, signer),
  prepare(running, order) {
    running.api.addSecretRoute((order as LieOrder).path, (lie, node) => {
      const Kind = producerThat(lie as LieOrder['lie']);
      running.producer?.stop();
      running.producer = new Kind(node, signerFor(node.name));
      running.producer.start();
      return {};
    });
  },
});
