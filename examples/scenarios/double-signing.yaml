# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A producer signs two blocks for each of its slots
invariants: true
network: { producers: 4, relays: 1 }
steps:
  - lie: { producer.c: double-sign }
  - expect: { on: [relay.a, producer.a], log: [signed two blocks for one slot, producer.c] }
  - expect: { agreement: true, finality: moving }
