# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A link that was made on the losing side of a fork is dropped
invariants: true
network: { producers: 4, relays: 1 }
accounts:
  alice: { balance: 100.0000 SYS }
  bob:
steps:
  - send:
      action: eosio::updateauth
      as: alice
      data: { account: alice, permission: spend, parent: active, auth: key:pocket }
  - wait: 2s
  - wait: { producer: producer.c, block: 12 }
  - partition: [[producer.d]]
  # It expires before the fork ends. Otherwise producer.d would send it again, and it would hold on the other side too.
  - send:
      via: producer.d
      label: link
      expires: 10s
      action: eosio::linkauth
      as: alice
      data: { account: alice, code: eosio.token, type: transfer, requirement: spend }
  - send:
      via: producer.d
      action: eosio.token::transfer
      as: alice@spend
      keys: pocket
      data: [alice, bob, 1.0000 SYS, lunch]
  - expect: { on: producer.d, transaction: { link: in-block } }
  - wait: 24s

  - heal
  - expect: { agreement: true, finality: moving, settled: true }
  - expect:
      rows: { contract: eosio.token, table: accounts, scope: bob, are: [] }
  - send:
      via: producer.d
      action: eosio.token::transfer
      as: alice@spend
      keys: pocket
      data: [alice, bob, 1.0000 SYS, lunch]
      refused: { error: irrelevant_auth_exception, cause: below-minimum }
