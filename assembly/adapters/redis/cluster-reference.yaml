title: Policies on a cluster
order: 10
intro: |
  The TypeScript guard sends these for you. You need them only to write a client of your own, and [cluster.md](cluster.md) shows how
  they fit together. In each, `name` is the policy's key, `policy` is the text that `REDISRULE.GET` gave, and `json` is the event's input.
  Where a command takes `POLICY`, `policy` may be the text's digest instead: `sha256:` and its SHA-256 in lower-case hex. Add `POLICY text`
  only after a shard has answered `NOPOLICY`, and it will remember the text.

errors:
  no-policy: { text: NOPOLICY..., when: The shard lacks the policy that the digest names }
  bad-policy: { text: ERR invalid policy..., when: The policy has a mistake. The error says where }
  wrong-keys: { text: "ERR wrong keys: ...", when: "A key is missing, or is not one of this event's" }
  no-ticket: { text: ERR VIEW needs the TICKET that was reserved, when: "`VIEW` is given without `TICKET`" }
  outcome:
    { text: "ERR the OUTCOME is damaged, or a newer Weir wrote it", when: It is not what `REDISRULE.RESOLVE` gave }

commands:
  REDISRULE.KEYS:
    about: Any node can answer. Declare these keys in the commands below, secrets with `SECRET` and the others with `KEY`.
    reply: |
      An array of three items.

      1. An array for each subject: its key and then its secrets' keys, or nothing if the event leaves it out.
      2. The key of the `ID`, or null.
      3. The key of the log, or null.
    errors:
      bad-policy: login {} {}
      no-policy: login sha256:0000000000000000000000000000000000000000000000000000000000000000 {}
      event-input: login '{"policy":1,"input":{"a":"int"},"default":"allow"}' {}
    example: |
      > REDISRULE.KEYS login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' ID try-1
      1) 1) 1) "login:{user:ada}"
      2) "login:id:try-1"
      3) (nil)
  REDISRULE.LAYOUT:
    about: With it, a client can name an event's keys itself, and need not call `REDISRULE.KEYS` each time.
    reply: JSON text. For each of `subjects` it gives `name`, `by`, `v4`, `v6` and `secrets`, and `log` says whether there is one.
    errors: { bad-policy: "{}" }
    example: |
      > REDISRULE.LAYOUT '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}'
      "{\"subjects\":[{\"name\":\"user\",\"by\":[{\"field\":\"user\",\"type\":\"string\"}],\"v4\":32,\"v6\":56,\"secrets\":[]}],\"log\":false}"
  REDISRULE.RESERVE:
    about: |
      This is round 1 for an event whose [keys are in several slots](cluster.md#keys-in-several-slots). `ticket` is random text that
      names this attempt. Until it is settled, the event counts against every other.
    reply: A view, which is base64 text to pass to `REDISRULE.RESOLVE`.
    errors:
      bad-policy: login {} {} t1
      no-policy: login sha256:0000000000000000000000000000000000000000000000000000000000000000 {} t1
      wrong-keys: login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' t1 KEY other
    example: &reserve |
      > REDISRULE.RESERVE login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' t1 KEY login:{user:ada}
      "AQAQbG9naW46e3VzZXI6YWRhfQAA"
  REDISRULE.RESOLVE:
    about: |
      If the event's keys share a slot, this one call does everything. Otherwise it is round 2: give the `TICKET`, and each `VIEW`
      from round 1.
    reply: As for `REDISRULE.CHECK`. With `TICKET`, a last item is the outcome, which is text to pass to `REDISRULE.SETTLE`.
    errors:
      bad-policy: login {} {}
      no-policy: login sha256:0000000000000000000000000000000000000000000000000000000000000000 {}
      wrong-keys: login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}'
      no-ticket: login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' VIEW x
    example: |
      > REDISRULE.RESOLVE login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' KEY login:{user:ada}
      1) "allow"
      2) (nil)
      3) (integer) 0
      4) (empty array)
  REDISRULE.SETTLE:
    about: This is round 3. Send it to each slot of round 1, and to the log's if the outcome starts with `log:`. The example gives no outcome, as after a refused round.
    reply: "`OK`."
    errors:
      bad-policy: login {} {} t1
      no-policy: login sha256:0000000000000000000000000000000000000000000000000000000000000000 {} t1
      wrong-keys: login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' t1 KEY other
      outcome: login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' t1 OUTCOME x KEY login:{user:ada}
    given: *reserve
    example: |
      > REDISRULE.SETTLE login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}}}},"default":"allow"}' '{"user":"ada"}' t1 KEY login:{user:ada}
      OK
