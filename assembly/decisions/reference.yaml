title: Decisions
order: 8
intro: A [decision](decisions.md) runs a rule on data that is in Redis, and updates counters, in one atomic step.

errors:
  rule-or-inline: { text: ERR the first argument must be RULE or INLINE, when: The rule is given with neither word }
  commit: { text: "ERR COMMIT must be ALWAYS, IFTRUE or IFFALSE", when: "`COMMIT` is followed by another word" }
  inline-option: { text: ERR DIALECT and STRICT are options of an INLINE rule, when: One of them is given with `RULE` }

commands:
  REDISRULE.DECIDE:
    about: |
      `RULE` names a stored rule, and `INLINE` gives a rule's text. `json` is the input, an object. Each of up to 64 bindings sets the
      input's field `name` before the rule runs. Nothing is stored after an error.

      | Option | Meaning |
      | --- | --- |
      | `COUNTER` | Binds a counter's value, or 0 if it is missing |
      | `BUMP` | Adds to a counter as `DC.INCR` does, and binds its new value |
      | `SECRET` | Binds a decrypted string, parsed if it is JSON |
      | `SECRETTEXT` | Binds a decrypted string, always as text |
      | `COMMIT` | When the bumps are stored: always, which is the default, or only if the result is true, or false |
      | `DIALECT`, `STRICT` | As for `REDISRULE.PUT`, for an inline rule |
    reply: The rule's result, as JSON text.
    errors:
      rule-or-inline: fits fits {}
      no-rule: RULE nothing {}
      bad-rule: INLINE { {}
      input: RULE fits []
      failed: RULE fits {}
      commit: RULE fits {} COMMIT NEVER
      inline-option: RULE fits {} STRICT
      unreadable: RULE fits {} SECRET spent plain
      type: RULE fits {} COUNTER spent a-list
    example: |
      > REDISRULE.PUT fits 'spent <= 100' false DIALECT cel
      OK
      > REDISRULE.DECIDE RULE fits {} BUMP spent spent:ada 70 100 1d COMMIT IFTRUE
      "true"
      > REDISRULE.DECIDE RULE fits {} BUMP spent spent:ada 70 100 1d COMMIT IFTRUE
      "false"
      > DC.PEEK spent:ada
      "70"
