# weir policy test api.yaml api.test.yaml

start: 2026-03-30T00:00:00Z
input: { account: hobby }
# By subject, then id, then name.
secrets:
  account:
    acme: { tier: pro }

cases:
  - name: a free account has a burst of 20, and then 10 a second
    events:
      - { repeat: 20, expect: allow }
      - { repeat: 50, expect: { action: slow_down, rule: free_burst, wait: 100ms } }
      - { after: 100ms, repeat: 30, every: 100ms, expect: allow }
      - expect: slow_down

  - name: a pro account has a burst of 100
    input: { account: acme }
    events:
      - { repeat: 100, expect: allow }
      - expect: { action: slow_down, rule: burst, wait: 100ms }
      - { after: 100ms, expect: allow }

  - name: a free account has 1,000 requests a month
    events:
      - { repeat: 1000, every: 1s, expect: allow }
      - { at: 2026-03-31T18:00:00Z, expect: { action: over_quota, rule: free_quota, wait: 6h } }
      - { at: 2026-04-01T00:00:00Z, expect: { action: allow, values: { account.used: 1 } } }

  - name: an upgrade takes effect at once
    events:
      - { repeat: 1000, every: 1s, expect: allow }
      - expect: over_quota
      - secrets: { account: { hobby: { tier: pro } } }
        expect: { action: allow, values: { account.used: 1001 } }

  - name: a pro account has 100,000
    input: { account: acme }
    events:
      - { repeat: 100000, every: 100ms, expect: allow }
      - { at: 2026-03-31T18:00:00Z, expect: { action: over_quota, rule: quota, wait: 6h } }
