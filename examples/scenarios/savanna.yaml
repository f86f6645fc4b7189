# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Under Savanna, finality needs the votes of three of four producers
invariants: true
network: { producers: 4, relays: 1, consensus: savanna }
steps:
  - kill: producer.d
  - expect: { finality: moving }
  - kill: producer.c
  - wait: 7s
  - expect: { finality: stalled, for: 12s }
  - start: [producer.c, producer.d]
  - expect: { finality: moving, agreement: true }
