# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A late node syncs through a relay only
invariants: true
network:
  producers: 2
  relays: 2
  peers: { relay.b: [relay.a] }
  down: relay.b
accounts:
  alice: { balance: 10.0000 SYS }
steps:
  - wait: 3m
  - start: relay.b
  - expect: { agreement: true, within: 10s }
  - send: { via: relay.b, action: eosio.token::transfer, as: alice, data: [alice, eosio, 4.0000 SYS, ''] }
  - expect:
      settled: true
      rows: { contract: eosio.token, table: accounts, scope: alice, are: [{ balance: 6.0000 SYS }] }
  - wipe: relay.b
  - start: relay.b
  - expect: { agreement: true, within: 10s }
