# yaml-language-server: $schema=../../docs/scenario.schema.json
name: A standby takes over from a producer that crashed in mid-turn
invariants: true
# Finality needs all three, so it moves only if the standby really does producer.b's work.
network: { producers: 3, relays: 1 }
steps:
  - add: { role: relay, name: standby }
  - wait: { producer: producer.b, block: 4 }
  - kill: producer.b
  - expect: { on: relay.a, status: [finality has stalled, producer.b] }

  - failover: { producer: producer.b, to: standby }
  - expect: { producing: producer.b, finality: moving, agreement: true }

  # The old node comes back as a relay, so no slot is signed twice.
  - start: producer.b
  - expect: { producing: producer.b, agreement: true }
