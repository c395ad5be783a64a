title: Counters
order: 1
intro: |
  A [counter](counters.md) is a number that falls by itself. Its value comes as decimal text. An interval is a whole number and a
  unit, such as `500ms`, `30s`, `10min`, `1h` or `7d`.

errors:
  missing: { text: ERR ... is missing, when: A required keyword is left out }
  negative: { text: ERR ... must not be negative, when: The amount is below zero }
  not-finite: { text: ERR ... must be a finite number, when: "An amount, a rate or a capacity is not a number" }
  interval: { text: "ERR ... has an unknown unit; use ms, s, sec, m, min, h or d", when: An interval has another unit }
  two-shapes:
    text: ERR HALFLIFE cannot be used with DEGRADE_RATE, INTERVAL or DECAY
    when: Two ways to fall are given
  key-twice: { text: ERR key ... is given twice, when: Two limits have the same key }
  part-limit: { text: "ERR each key needs a capacity, a rate and an interval", when: The last limit is incomplete }

commands:
  DC.INCR:
    about: |
      The counter falls by `rate` in each `interval`: all at once with `DECAY STEP`, the default, or continuously with `DECAY SMOOTH`.
      With `HALFLIFE` it halves in that time instead. A counter that exists already keeps the settings that it was made with.
    reply: The value after the addition.
    errors:
      missing: k AMOUNT 1 DEGRADE_RATE 1
      not-finite: k AMOUNT many HALFLIFE 1h
      interval: k AMOUNT 1 HALFLIFE 1week
      two-shapes: k AMOUNT 1 HALFLIFE 1h DEGRADE_RATE 1
      type: a-list AMOUNT 1 HALFLIFE 1h
    example: |
      > DC.INCR fails:ada AMOUNT 3 DEGRADE_RATE 1 INTERVAL 10min
      "3"
      > DC.INCR fails:ada AMOUNT 0.5 DEGRADE_RATE 1 INTERVAL 10min
      "3.5"
  DC.DECR:
    about: The amount is 1 unless you give one, and a negative one adds. A counter that reaches zero is deleted. Use this to refund a `DC.TAKE`.
    reply: The value that is left, or null if there is no such counter.
    errors: { not-finite: fails:bob many, type: a-list }
    given: &three |
      > DC.INCR fails:ada AMOUNT 3 DEGRADE_RATE 1 INTERVAL 10min
      "3"
    example: |
      > DC.DECR fails:ada
      "2"
      > DC.DECR fails:ada 5
      "0"
      > DC.DECR fails:ada
      (nil)
  DC.PEEK:
    about: The value is what is left now, after decay. Looking does not change the counter.
    reply: The value, or null if the counter has run down or never existed.
    errors: { type: a-list }
    given: *three
    example: |
      > DC.PEEK fails:ada
      "3"
      > DC.PEEK fails:bob
      (nil)
  DC.MPEEK:
    about: On a cluster, the keys must share a slot.
    reply: An array with a value or null for each key, in order.
    errors: { type: a-list }
    given: *three
    example: |
      > DC.MPEEK fails:ada fails:bob
      1) "3"
      2) (nil)
  DC.INFO:
    about: Use it to see how a counter falls, and when it will be empty.
    reply: A map of `value`, `decay`, `degrade_rate`, `interval_ms` and `empty_in_ms`, or null. In RESP2, a map is an array of names and values.
    errors: { type: a-list }
    given: *three
    example: |
      > DC.INFO fails:ada
       1) "value"
       2) "3"
       3) "decay"
       4) "step"
       5) "degrade_rate"
       6) "1"
       7) "interval_ms"
       8) (integer) 600000
       9) "empty_in_ms"
      10) (integer) ...
  DC.TAKE:
    about: |
      This is a [rate limiter](counters.md#rate-limiting). The amount, 1 by default, fits if the counter would then be at most
      `capacity`. A refused call adds nothing. Unlike with `DC.INCR`, changed settings take effect at once.
    reply: |
      An array of four items.

      1. 1 if the call is allowed, and 0 if not.
      2. How much of the capacity remains.
      3. Milliseconds until the same call would be allowed: 0 if it was, and -1 for never.
      4. Milliseconds until the counter is empty, or -1 for never.
    errors:
      missing: k DEGRADE_RATE 1 INTERVAL 1s
      negative: k CAPACITY 1 DEGRADE_RATE 1 INTERVAL 1s AMOUNT -1
      interval: k CAPACITY 1 DEGRADE_RATE 1 INTERVAL 1week
      keyword: k CAPACITY 1 RATE 1 INTERVAL 1s
      type: a-list CAPACITY 1 DEGRADE_RATE 1 INTERVAL 1s
    example: |
      > DC.TAKE api:ada CAPACITY 10 DEGRADE_RATE 10 INTERVAL 1min AMOUNT 7
      1) (integer) 1
      2) "3"
      3) (integer) 0
      4) (integer) 60000
      > DC.TAKE api:ada CAPACITY 10 DEGRADE_RATE 10 INTERVAL 1min AMOUNT 7
      1) (integer) 0
      2) "3"
      3) (integer) ...
      4) (integer) ...
  DC.MTAKE:
    about: |
      Use it when a call must pass several limits, such as one for each minute and one for each day. It takes up to 64 keys, which on a
      cluster must share a slot. New counters fall in steps.
    reply: |
      An array of three items.

      1. 1 if every limit allows the call, and 0 if not.
      2. Milliseconds until all of them would: 0 if they did, and -1 for never.
      3. The keys that refused.
    errors:
      part-limit: 1 a 1 1 1s b 1
      key-twice: 1 a 1 1 1s a 1 1 1s
      interval: 1 a 1 1 1week
      type: 1 a-list 1 1 1s
    example: |
      > DC.MTAKE 6 {ada}:minute 10 10 1min {ada}:day 100 100 1d
      1) (integer) 1
      2) (integer) 0
      3) (empty array)
      > DC.MTAKE 6 {ada}:minute 10 10 1min {ada}:day 100 100 1d
      1) (integer) 0
      2) (integer) ...
      3) 1) "{ada}:minute"
  DC.RESTORE:
    about: Applications do not need it. `state` is in the [counter format](formats.md#counter). The example's has a level of 3 and a rate of 0.
    reply: "`OK`."
    errors: { state: k nonsense }
    example: |
      > DC.RESTORE held "\x01\x00\xe8\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x08\x40"
      OK
      > DC.PEEK held
      "3"
