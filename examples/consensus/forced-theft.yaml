# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A producer cannot spend what its owner did not sign
invariants: true
network: { producers: 4, relays: 1 }
accounts:
  alice: { balance: 100.0000 SYS }
  thief:
steps:
  # The thief signs in alice's name, and producer.b puts that into a block without checking.
  - send:
      forced_by: producer.b
      action: eosio.token::transfer
      as: alice@active
      keys: thief
      data: { from: alice, to: thief, quantity: 100 SYS, memo: '' }
      refused: { error: unsatisfied_authorization }
  - expect: { agreement: true, finality: moving, balance: { alice: 100 SYS, thief: 0 SYS } }
