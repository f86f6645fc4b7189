# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Under Savanna, a minority cannot vote itself into office
invariants: true
network: { producers: 4, relays: 0, consensus: savanna }
steps:
  - partition: [[producer.a]]
  # The proposal counts only once it is final, which takes the finalizers that it would replace.
  - finalizers: { producers: [producer.a], via: producer.a }
  - wait: 1s
  - expect:
      on: producer.a
      head: moving
      finality: stalled
      finalizers: [producer.a, producer.b, producer.c, producer.d]
      for: 3s
  - finalizers: { producers: { producer.b: 2, producer.c: 1, producer.d: 1 }, via: producer.b }
  - expect: { on: [producer.b, producer.c, producer.d], finalizers: [producer.b, producer.c, producer.d] }
  - heal
  - expect: { finality: moving, agreement: true }
