# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A clock runs 7 seconds fast
invariants: true
network: { producers: 4, relays: 1 }
steps:
  - skew: { producer.b: +7s }
  # It starts its turn early, and so takes the slots of the producer before it.
  - expect: { on: relay.a, log: [producer.b, one of the two clocks is wrong] }
  - expect: { on: producer.a, log: the head block is ahead of its clock }
  - skew: { producer.b: 0 }
  - expect: { agreement: true, finality: moving }
