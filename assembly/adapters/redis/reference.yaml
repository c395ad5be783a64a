title: Policies
order: 9
intro: |
  A [policy](policies.md) says what to count, for whom, and what to do about it. Store one with `REDISRULE.PUT` and `DIALECT policy`.
  A *subject* is whoever is counted, such as a user, and a *mark* is a flag that expires, such as a lockout.

errors:
  not-policy: { text: ERR ... is not a policy; put one with DIALECT policy, when: That rule is in another dialect }
  event-input: { text: ERR invalid input..., when: A declared field is missing or has the wrong type }
  event: { text: ERR the policy never mentions the event ..., when: "`EVENT` is misspelt" }
  token:
    {
      text: ERR the ID was used in the last ten minutes with another input or event,
      when: The token was used for another event or other values,
    }
  subject: { text: ERR the policy has no subject ..., when: The policy has no subject of that name }
  mark: { text: ERR the subject has no mark ..., when: The subject has no mark of that name }
  log-name: { text: "ERR a log's key is its policy's, then :log", when: The key does not end in `:log` }
  subject-state:
    {
      text: "ERR the state in ... is damaged, or a newer Weir wrote it",
      when: The bytes are not a state that this release reads,
    }

commands:
  REDISRULE.CHECK:
    about: |
      It counts the event, runs the rules and stores what changed, in one atomic step. Nothing is stored after an error. On a cluster,
      use the TypeScript guard, or [declare the keys](cluster.md).

      | Option | Meaning |
      | --- | --- |
      | `EVENT event` | What happened, such as `success`. The default is `check` |
      | `ID token` | Makes a retry safe: for ten minutes, a repeat gets the first reply and is not counted |
      | `DRYRUN` | Stores nothing |
      | `WITHVALUES` | Adds the values that the rules saw to the reply |
      | `KEY`, `SECRET` | The keys that the event touches, for a cluster |
    reply: |
      An array of four items, or five with `WITHVALUES`.

      1. The action, such as `allow`.
      2. The name of the rule that decided, or null if the default did.
      3. [Milliseconds to wait](policies.md#checking-an-event) before trying again, or -1 for never.
      4. The shadow rules that were true. Those are only reported, and decide nothing.
      5. The features and marks, as JSON text.
    errors:
      no-rule: nothing {}
      not-policy: sum {}
      event-input: login {}
      event: login '{"user":"ada"}' EVENT sucess
      token: login '{"user":"bob"}' ID try-2
    given: &login |
      > REDISRULE.PUT login '{"policy":1,"input":{"user":"string"},"subjects":{"user":{"by":"user","track":{"tries":{"count":true,"within":"15min"}},"marks":{"locked":{"for":"1h"}}}},"rules":[{"name":"guessing","if":"user.locked || user.tries > 1","then":"deny","mark":"user.locked"}],"default":"allow","log":{}}' false DIALECT policy
      OK
      > REDISRULE.CHECK login '{"user":"ada"}'
      1) "allow"
      2) (nil)
      3) (integer) 0
      4) (empty array)
    example: |
      > REDISRULE.CHECK login '{"user":"ada"}' ID try-2 WITHVALUES
      1) "deny"
      2) "guessing"
      3) (integer) 3600000
      4) (empty array)
      5) "{\"user\":{\"tries\":2,\"locked\":false}}"
  REDISRULE.SUBJECT:
    about: |
      Use it to see why someone is refused. `subject` is its name in the policy, and `subject-id` says which one. `INLINE` is for
      [a cluster](cluster.md#the-help-desk), where the first argument is the subject's own key.
    reply: JSON text.
    errors: &desk { no-rule: nothing user ada, not-policy: sum user ada, subject: login usr ada }
    given: *login
    example: |
      > REDISRULE.SUBJECT login user ada
      "{\"tries\":1,\"locked\":false}"
  REDISRULE.MARK:
    about: Use it to lock someone out by hand, or to let them back in. `duration` is a whole number and a unit, such as `15min`, or `0`.
    reply: "`OK`. With `WITHREPORT`, an array of the subject's id as its key spells it, and the milliseconds that the mark had left."
    errors:
      {
        no-rule: nothing user ada locked 1h,
        subject: login usr ada locked 1h,
        mark: login user ada lockd 1h,
        interval: login user ada locked 1week,
      }
    given: *login
    example: |
      > REDISRULE.MARK login user ada locked 24h
      OK
      > REDISRULE.SUBJECT login user ada
      "{\"tries\":1,\"locked\":true}"
      > REDISRULE.MARK login user ada locked 0
      OK
      > REDISRULE.MARK login user ada locked 0 WITHREPORT
      1) "ada"
      2) (integer) 0
  REDISRULE.FORGET:
    about: The subject's counts and marks start afresh. Its secrets, and its entries in the log, stay.
    reply: 1 if the subject had a state, and 0 if not. With `WITHREPORT`, an array of the subject's id as its key spells it, and that.
    errors: *desk
    given: *login
    example: |
      > REDISRULE.FORGET login user ada
      (integer) 1
  REDISRULE.LOG:
    about: |
      `key` is the policy's name followed by `:log`. Entries come oldest first. To read on, give the last id after `AFTER`, until the
      reply is empty. A confidential policy's log also needs the right to run `REDISRULE.GETCONFI` on the policy.
    reply: An array of each entry's id and then its JSON text.
    errors: { log-name: login, keyword: login:log FROM 0 }
    given: *login
    example: |
      > REDISRULE.LOG login:log COUNT 10
      1) "..."
      2) "{\"time\":...,\"event\":\"check\",\"input\":{\"user\":\"ada\"},\"action\":\"allow\",\"rule\":null,\"wait\":0,\"shadows\":[]}"
  REDISRULE.SETSTATE:
    about: |
      Applications do not need it. It takes up to 17 keys, and each `state` is in the [subject format](formats.md#a-policys-subject).
      The example's holds one mark.
    reply: "`OK`."
    errors: { subject-state: k nonsense, pairs: a b c }
    example: |
      > REDISRULE.SETSTATE login:{user:ada} "\x01\x00\x01\x00\x00\x00\x07\x07\x00\x00\x00\x00\x00\x04\x01"
      OK
      > TYPE login:{user:ada}
      weir-subj
