# yaml-language-server: $schema=../../docs/scenario.schema.json
name: Three producers stall finality when one stops
invariants: true
network: { producers: 3, relays: 1 }
steps:
  - expect: { finality: moving }
  - stop: producer.c
  - wait: 18s
  # More than two thirds of three is all three.
  - expect: { head: moving, finality: stalled, for: 36s }
  - expect: { status: [needs 3 of the 3, producer.c is silent], log: finality has stalled }
  - start: producer.c
  - expect: { agreement: true, finality: moving }
