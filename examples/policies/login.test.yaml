# weir policy test login.yaml login.test.yaml
#
# Each case starts with no history. An event comes at the same moment as the one before it, unless it has "after" or "at".

# Every event has this input, except for the fields that it gives itself.
input: { user: ada, ip: 203.0.113.7 }

cases:
  - name: the sixth try starts a lockout
    events:
      - { repeat: 5, every: 10s, expect: allow }
      - expect: { action: deny, rule: guessing, wait: 1min }
      - { after: 45s, expect: { action: deny, rule: locked, wait: 15s } }
      - { after: 15s, expect: { action: allow, values: { user.tries: 1 } } }

  - name: each lockout is longer, until a quiet week has passed
    events:
      - { repeat: 5, expect: allow }
      - expect: { rule: guessing, wait: 1min }
      - { after: 1min, repeat: 5, expect: allow }
      - expect: { rule: guessing, wait: 15min }
      - { after: 15min, repeat: 5, expect: allow }
      - expect: { rule: guessing, wait: 24h }
      - { after: 8d, repeat: 5, expect: allow }
      - expect: { rule: guessing, wait: 1min }

  - name: a success clears the tries
    events:
      - { repeat: 5, expect: allow }
      - event: success
      - { repeat: 5, expect: allow }

  - name: old tries do not count
    events:
      - { repeat: 50, every: 4min, expect: allow }

  - name: another spelling or address is the same user
    events:
      # In a repeat, $n is 1, 2, 3 and so on.
      - { repeat: 5, input: { ip: 198.51.100.$n }, expect: allow }
      - { input: { user: " ADA" }, expect: { rule: guessing } }
      - { input: { user: bob }, expect: allow }

  - name: one network may try 20 accounts
    events:
      - { repeat: 8, input: { user: user$n, ip: "2001:db8:0:1::$n" }, expect: { action: allow, shadows: [] } }
      - { repeat: 12, input: { user: other$n, ip: "2001:db8:0:2::$n" }, expect: { action: allow, shadows: [stricter] } }
      - { input: { user: ada, ip: "2001:db8::1" }, expect: { action: deny, rule: stuffing } }
      - { input: { user: ada }, expect: allow }

  - name: an event with no address is an error, never an allow
    events:
      - { input: { ip: null }, expect: { error: must be an IP address } }
