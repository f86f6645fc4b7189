# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A node with another genesis dials in
invariants: true
network:
  producers: 1
  relays: 2
  peers: { relay.b: [relay.a] }
  other_genesis: relay.b
steps:
  - expect: { on: [relay.a, relay.b], log: [a connection was refused, wrong_chain] }
  - expect: { on: relay.b, status: wrong_chain, head: stalled, for: 5s }
  - expect: { agreement: true, finality: moving }
