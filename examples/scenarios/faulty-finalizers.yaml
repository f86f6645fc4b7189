# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Under Savanna, one faulty finalizer of four does no harm, and two silent ones stall finality
invariants: true
network: { producers: 4, relays: 0, consensus: savanna }
steps:
  # producer.a has the first turn. It signs two blocks for each slot, and votes for both.
  - lie: { producer.a: double-vote }
  - expect: { finality: moving }
  - lie: { producer.a: no-vote }
  - expect: { finality: moving }
  - lie: { producer.b: no-vote }
  - wait: 2s
  - expect: { head: moving, finality: stalled, for: 3s }
  - lie: { producer.b: none }
  - expect: { finality: moving, agreement: true }
