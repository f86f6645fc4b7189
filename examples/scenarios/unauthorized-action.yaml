# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A producer includes actions that nobody authorized
invariants: true
network: { producers: 4, relays: 1 }
steps:
  - lie: { producer.b: under-signed }
  - expect: { on: relay.a, log: [refused a block, producer.b, its signatures do not satisfy] }
  - lie: { producer.b: unlinked-permission }
  - expect: { on: relay.a, log: [refused a block, producer.b, irrelevant_auth_exception] }
  - lie: { producer.b: ungranted-inline }
  - expect: { on: relay.a, log: [refused a block, producer.b, liar.code may not act as] }
  - expect: { on: [relay.a, producer.a, producer.c, producer.d], agreement: true, finality: moving }
