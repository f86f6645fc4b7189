# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A schedule names a producer that is not running
invariants: true
network: { producers: 1, relays: 1 }
accounts:
  ghost:
steps:
  - schedule: [producer.a, ghost]
  - expect: { schedule: [producer.a, ghost] }
  - wait: 12s
  - expect: { head: moving, finality: stalled, for: 24s }
  - expect: { status: [finality has stalled, ghost missed its slots, may not be running], log: ghost is silent }
  # A change of schedule waits for finality, so this one can never take effect.
  - schedule: [producer.a]
  - expect: { schedule: [producer.a, ghost], for: 36s }
