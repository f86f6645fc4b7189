# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A key is revoked on one side of a partition and used on the other
invariants: true
network: { producers: 4, relays: 1 }
accounts:
  alice: { key: stolen, balance: 100.0000 SYS }
  thief:
steps:
  - partition: [[producer.d]]
  - send:
      via: relay.a
      action: eosio::updateauth
      as: alice@active
      data: { account: alice, permission: active, parent: owner, auth: key:fresh }
  # producer.d has not heard, so there the old key still pays.
  - send:
      via: producer.d
      label: theft
      action: eosio.token::transfer
      as: alice@active
      keys: stolen
      data: { from: alice, to: thief, quantity: 100.0000 SYS, memo: '' }
  - expect:
      on: producer.d
      transaction: { theft: in-block }
      rows: { contract: eosio.token, table: accounts, scope: thief, are: [{ balance: 100.0000 SYS }] }
  - wait: 24s
  - expect: { agreement: false }

  - heal
  - expect: { agreement: true, finality: moving }
  - expect: { on: producer.d, transaction: { theft: failed } }
  - expect:
      rows: { contract: eosio.token, table: accounts, scope: thief, are: [] }
  - expect:
      rows: { contract: eosio.token, table: accounts, scope: alice, are: [{ balance: 100.0000 SYS }] }
