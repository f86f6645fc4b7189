# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A key is rotated on one side of a partition while the old key spends on the other
invariants: true
network: { producers: 4, relays: 1 }
accounts:
  alice: { key: old, balance: 100.0000 SYS }
  thief:
steps:
  - partition: [[producer.d]]
  - send:
      via: relay.a
      label: rotation
      action: eosio::updateauth
      as: alice@owner
      data: { account: alice, permission: active, parent: owner, auth: key:fresh }
  # producer.d has not heard, so there the old key still pays.
  - send:
      via: producer.d
      label: theft
      action: eosio.token::transfer
      as: alice@active
      keys: old
      data: { from: alice, to: thief, quantity: 100 SYS, memo: '' }
  - expect:
      on: producer.d
      transaction: { theft: in-block }
      permission: { alice@active: key:old }
      balance: { thief: 100 SYS }
  - expect: { on: relay.a, transaction: { rotation: irreversible } }
  - expect: { agreement: false }

  - heal
  - expect: { on: producer.d, transaction: { theft: failed } }
  - expect:
      agreement: true
      permission: { alice@active: key:fresh }
      balance: { alice: 100 SYS, thief: 0 SYS }
