# yaml-language-server: $schema=../../docs/scenario.schema.json
name: An inline action gets through a network that loses a third of all messages
invariants: true
network: { producers: 2, relays: 1 }
accounts: { alice, bob, hello.code, hello.target }
steps:
  - deploy: { account: hello.code, contract: hello.code }
  - deploy: { account: hello.target, contract: hello.target }
  - disturb: { loss: 33%, duplicate: 10%, reorder: 10%, delay: 100ms, jitter: 100ms }
  - send:
      action: hello.code::hi
      as: alice
      data: { from: alice, to: bob }
      refused: { cause: missing-code-grant }
  - send:
      action: eosio::updateauth
      as: bob
      data: { account: bob, permission: active, parent: owner, auth: [key:bob, hello.code@eosio.code] }
  - send: { label: greeting, action: hello.code::hi, as: alice, data: { from: alice, to: bob } }
  - expect: { transaction: { greeting: irreversible } }
  # A one-way partition: the relay is heard, and hears nothing.
  - cut: { from: [producer.a, producer.b], to: relay.a }
  - wait: 2s
  - expect: { on: relay.a, head: stalled, for: 5s }
  - heal
  - expect: { agreement: true, finality: moving }
