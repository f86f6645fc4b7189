# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A minority cannot finalize
invariants: true
network: { producers: 4, relays: 1 }
steps:
  - expect: { finality: moving }
  - partition: [[producer.d, relay.a]]
  - wait: 24s
  - expect: { on: [producer.d, relay.a], head: moving, finality: stalled, for: 48s }
  - expect: { on: relay.a, status: [finality has stalled, needs 3 of the 4], log: finality has stalled }
  - expect: { on: [producer.a, producer.b, producer.c], finality: moving }
  - heal
  - expect: { agreement: true, finality: moving }
