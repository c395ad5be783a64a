title: Rules
order: 7
intro: |
  A [rule](rules.md) is stored once, and evaluated on JSON inputs. Its `id` is its key, except that an integer `n` stands for the key
  `REDISRULE:{n}`.

  The option `UNDEFINED paths` is for client libraries. It lists members that were [left out of the input](values.md#undefined-in-an-input)
  because they had no value, as in `[["coupon"],["items",0,"price"]]`. The call is refused if a rule that is not strict may read one.

errors:
  no-rule: { text: "ERR no such rule: ... does not exist", when: Nothing is stored under that id }
  bad-rule: { text: ERR invalid rule..., when: The rule has a mistake. The error says where }
  locked: { text: "ERR rule is locked: unlock ... first", when: The stored rule is locked }
  conflict: { text: "ERR version conflict: the rule is at version ..., not ...", when: "`IFVERSION` does not match" }
  flag: { text: ERR ... must be true or false, when: A flag is another word }
  input: { text: ERR invalid input..., when: "The input is not JSON, or not of the form that the rule takes" }
  failed:
    {
      text: "ERR rule failed: ...",
      when: "The rule cannot be evaluated on this input, as when a field that it needs is missing",
    }
  not-boolean:
    { text: "ERR rule failed: ...the result is not a boolean...", when: The result is neither true nor false }

commands:
  REDISRULE.PUT:
    about: |
      `json` is the rule's text, in any [dialect](rules.md#choosing-a-dialect). This is also how a [policy](policies.md) is stored.

      | Argument | Meaning |
      | --- | --- |
      | `lock` | `true` makes `PUT` and `DEL` refuse the rule until `UNLOCK` |
      | `confidential` | `true` stores it encrypted. The default is `false` |
      | `DIALECT` | Its language. By default, an array is the list syntax and other JSON is JsonLogic |
      | `STRICT` | Makes missing or mistyped data [an error](rules.md#strict-rules) |
      | `IFVERSION version` | Stores it only if the stored rule has that version. 0 means that there must be none |
      | `DRYRUN` | Checks it, stores nothing, and gives a policy's [warnings](policies.md#warnings) |
    reply: "`OK`, or with `DRYRUN` an array of warnings."
    errors:
      bad-rule: k 'age >=' false DIALECT cel
      flag: k true maybe
      locked: adult true false
      conflict: sum true false IFVERSION 7
      type: a-list true false
    example: |
      > REDISRULE.PUT adult 'age >= 18' false DIALECT cel
      OK
      > REDISRULE.PUT adult 'age >= 21' true DIALECT cel IFVERSION 1
      OK
  REDISRULE.EVAL:
    about: The rule must give a boolean. For any other result, use `REDISRULE.APPLY`.
    reply: 1 or 0.
    errors: { no-rule: "nothing {}", input: "adult {", failed: "adult {}", not-boolean: 'sum ''{"a":1}''' }
    given: &adult |
      > REDISRULE.PUT adult 'age >= 18' false DIALECT cel
      OK
    example: |
      > REDISRULE.EVAL adult '{"age":30}'
      (integer) 1
  REDISRULE.MEVAL:
    about: It is `REDISRULE.EVAL` for many inputs in one call. An error on one input fails the whole call, and gives that input's number.
    reply: An array with 1 or 0 for each input, in order.
    errors: { no-rule: "nothing {}", input: "adult {", failed: "adult {}", not-boolean: 'sum ''{"a":1}''' }
    given: *adult
    example: |
      > REDISRULE.MEVAL adult '{"age":30}' '{"age":16}'
      1) (integer) 1
      2) (integer) 0
  REDISRULE.APPLY:
    about: Use it for a rule that computes something, such as a price or a list.
    reply: The result, as JSON text.
    errors: { no-rule: "nothing {}", input: "fee {", failed: "fee {}" }
    example: |
      > REDISRULE.PUT fee 'total > 100 ? 0.0 : 4.5' false DIALECT cel
      OK
      > REDISRULE.APPLY fee '{"total":20}'
      "4.5"
  REDISRULE.EXPLAIN:
    about: Use it to see why a rule gave its answer. For a confidential rule, the caller must also be allowed to run `REDISRULE.GETCONFI`.
    reply: A [tree](rules.md#explaining) as JSON text. Each node has a `value` or an `error`.
    errors: { no-rule: "nothing {}", input: "adult {" }
    given: *adult
    example: |
      > REDISRULE.EXPLAIN adult '{"age":16}'
      "{\"source\":\"age >= 18\",\"args\":[{\"field\":\"age\",\"value\":16},{\"value\":18}],\"value\":false}"
  REDISRULE.GET:
    about: Commands that take a rule or a policy inline accept either form as it is.
    reply: The text as it was stored, or base64.
    errors: &stored { no-rule: nothing, type: a-list }
    given: *adult
    example: |
      > REDISRULE.GET adult
      "age >= 18"
  REDISRULE.GETCONFI:
    about: Grant it only to [those who may read confidential rules](security.md#roles-for-rules).
    reply: The text as it was stored.
    errors: *stored
    example: |
      > REDISRULE.PUT risky 'amount > 900' false true DIALECT cel
      OK
      > REDISRULE.GETCONFI risky
      "amount > 900"
  REDISRULE.INFO:
    about: It never shows the rule's text. Each `REDISRULE.PUT` adds one to the version.
    reply: A map, with the names that the example shows. In RESP2, a map is an array of names and values.
    errors: *stored
    given: *adult
    example: |
      > REDISRULE.INFO adult
       1) "dialect"
       2) "cel"
       3) "locked"
       4) (integer) 0
       5) "confidential"
       6) (integer) 0
       7) "strict"
       8) (integer) 0
       9) "version"
      10) (integer) 1
  REDISRULE.LOCK:
    about: A lock guards against mistakes. It does not stop a plain `DEL`, `RENAME` or `EXPIRE` of the key.
    reply: &ok "`OK`."
    errors: *stored
    given: *adult
    example: |
      > REDISRULE.LOCK adult
      OK
      > REDISRULE.DEL adult
      (error) ERR rule is locked: unlock "adult" first
  REDISRULE.UNLOCK:
    about: It also unlocks a rule that was stored with `lock` set to `true`.
    reply: *ok
    errors: *stored
    example: |
      > REDISRULE.PUT adult 'age >= 18' true DIALECT cel
      OK
      > REDISRULE.UNLOCK adult
      OK
  REDISRULE.DEL:
    about: Deleting a policy leaves its subjects' keys, which expire by themselves, and its log.
    reply: *ok
    errors: { no-rule: nothing, locked: kept, type: a-list }
    given: *adult
    example: |
      > REDISRULE.DEL adult
      OK
      > REDISRULE.PUT kept 'age >= 18' true DIALECT cel
      OK
      > REDISRULE.DEL kept
      (error) ERR rule is locked: unlock "kept" first
  REDISRULE.RESTORE:
    about: Applications do not need it. `state` is in the [rule format](formats.md#rule).
    reply: *ok
    errors: { state: k nonsense }
    example: |
      > REDISRULE.RESTORE adult "\x01\x04\x00\x01\x00\x00\x00\x00\x00\x00\x00years >= 18"
      OK
      > REDISRULE.GET adult
      "years >= 18"
