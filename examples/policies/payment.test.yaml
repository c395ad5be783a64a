# weir policy test payment.yaml payment.test.yaml

start: 2026-03-02T10:00:00+01:00
input: { customer: c42, card: visa, ip: 203.0.113.7, amount: 1000 }

cases:
  - name: the daily limit starts again at midnight in Oslo
    events:
      - { repeat: 5, every: 1h, expect: allow }
      - { input: { amount: 0.01 }, expect: { action: deny, rule: daily_limit, wait: 10h } }
      - { at: 2026-03-02T23:59:59+01:00, expect: deny }
      - { after: 1s, expect: { action: allow, values: { customer.spent: 1000 } } }

  - name: a payment above the limit can never pass, and costs nothing
    events:
      - { input: { amount: 5000.01 }, expect: { action: deny, wait: never } }
      - { repeat: 5, expect: allow }

  - name: a refund makes room, but never more than the limit
    events:
      - { repeat: 5, expect: allow }
      - { event: refund, input: { amount: 300 } }
      - { input: { amount: 300.01 }, expect: deny }
      - { input: { amount: 300 }, expect: allow }
      - { event: refund, input: { amount: 9000 }, expect: { values: { customer.spent: 0 } } }

  - name: a retry counts once
    events:
      - { repeat: 10, every: 1s, id: order-1001, expect: allow }
      - { id: order-1002, expect: { values: { customer.spent: 2000 } } }

  - name: a sixth card blocks the address
    input: { amount: 1 }
    events:
      - { repeat: 5, every: 2s, input: { customer: guest$n, card: stolen$n }, expect: allow }
      - expect: { action: deny, rule: card_testing, wait: 1h }
      - { after: 30min, expect: { rule: blocked, wait: 30min } }
      - { input: { ip: 198.51.100.9 }, expect: allow }

  - name: so do ten declines
    events:
      - { repeat: 9, event: declined }
      - expect: allow
      - event: declined
      - expect: { action: deny, rule: card_testing }

  - name: a large payment on a new card is reviewed
    events:
      - { input: { amount: 1500 }, expect: review }
      - { input: { amount: 20 }, expect: allow }
      - { input: { amount: 1500 }, expect: allow }

  - name: a negative amount is an error
    events:
      - { input: { amount: -50 }, expect: { error: its amount is negative } }
