# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A producer restarts in the middle of its turn
invariants: true
network: { producers: 2, relays: 0, disk_latency: 50ms }
accounts:
  alice: { balance: 10.0000 SYS }
steps:
  - wait: { producer: producer.b, block: 4 }
  - kill: producer.b
  - send: { label: payment, action: eosio.token::transfer, as: alice, data: [alice, eosio, 1.0000 SYS, ''] }
  - start: producer.b
  - expect: { transaction: { payment: irreversible }, agreement: true }
