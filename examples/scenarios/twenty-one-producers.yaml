# yaml-language-server: $schema=../../docs/scenario.schema.json
name: 21 producers finalize with 6 of them down
invariants: true
network:
  producers: 21
  relays: 0
  down: [producer.p, producer.q, producer.r, producer.s, producer.t, producer.u]
accounts:
  alice: { balance: 10.0000 SYS }
steps:
  - send: { label: payment, action: eosio.token::transfer, as: alice, data: [alice, eosio, 1.0000 SYS, ''] }
  - expect: { transaction: { payment: irreversible }, agreement: true }
