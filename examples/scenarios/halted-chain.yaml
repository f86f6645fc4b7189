# yaml-language-server: $schema=../../docs/scenario.schema.json
name: The chain halts when no scheduled producer is running
invariants: true
network: { producers: 1, relays: 1 }
accounts:
  ghost:
steps:
  - schedule: [ghost]
  - expect: { schedule: [ghost] }
  - expect: { head: stalled, for: 12s }
  - expect: { status: [the chain has halted, ghost is silent], log: the chain has halted }
