# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A transfer that is cut off becomes final after healing
network: { producers: 4, relays: 2 }
steps:
  - expect: { finality: moving }
  - partition: [[relay.a]]
  - wait: 1s
  - send:
      via: relay.a
      action: eosio.token::transfer
      as: eosio
      data: { from: eosio, to: eosio.msig, quantity: 1 SYS, memo: cut off }
      label: payment
  - expect: { on: relay.a, head: stalled, transaction: { payment: pending }, for: 3s }
  - expect: { on: producer.a, head: moving, transaction: { payment: unknown } }
  - heal
  - expect: { agreement: true, transaction: { payment: irreversible } }
