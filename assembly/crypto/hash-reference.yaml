title: Encrypted hashes
order: 3
intro: |
  These too behave as the Redis commands that they are named after. Each field's value is [encrypted](encryption.md), and its name is
  not. So use the plain `HDEL`, `HEXISTS`, `HKEYS` and `HLEN`.

errors:
  hash-integer: { text: ERR hash value is not an integer, when: The field does not hold a 64-bit integer }
  hash-float: { text: ERR hash value is not a float, when: The field does not hold a number }
  cursor: { text: ERR invalid cursor, when: The cursor is not a whole number }
  picks:
    {
      text: "ERR limit exceeded: HRANDFIELD picks at most ...",
      when: "The count is beyond 1,000,000 picks, or 200,000 different fields",
    }

commands:
  CRYPTO.HSET:
    about: Encrypts values and stores them in fields, making the hash if needed.
    reply: How many of the fields are new.
    errors: &stores { pairs: k a 1 b, type: a-list f v }
    example: &user |
      > CRYPTO.HSET user:1 card 4111111111111111 points 10
      (integer) 2
  CRYPTO.HMSET:
    about: The older form of `CRYPTO.HSET`, which differs only in its reply.
    reply: "`OK`."
    errors: *stores
    example: |
      > CRYPTO.HMSET user:1 card 4111111111111111 points 10
      OK
  CRYPTO.HSETNX:
    about: Stores a value only if the field is missing.
    reply: 1 if it was stored, and 0 if not.
    errors: { type: a-list f v }
    example: |
      > CRYPTO.HSETNX user:1 pin 1234
      (integer) 1
      > CRYPTO.HSETNX user:1 pin 9876
      (integer) 0
  CRYPTO.HSETEX:
    about: |
      Stores fields that expire. `FNX` writes only if none of the fields exists, and `FXX` only if all do. `NX` and `XX` test the key
      instead, where the server's own command has them.
    needs: HSETEX
    reply: 1 if they were stored, and 0 if the condition was not met.
    errors: { expiry: k EX 9223372036854775807 FIELDS 1 f v, type: a-list FIELDS 1 f v }
    example: |
      > CRYPTO.HSETEX user:1 EX 300 FIELDS 1 code 482913
      (integer) 1
  CRYPTO.HGET:
    about: Decrypts one field.
    reply: The value, or null if the field or the key is missing.
    errors: &field { unreadable: plain-hash f, type: a-list f }
    given: *user
    example: |
      > CRYPTO.HGET user:1 card
      "4111111111111111"
  CRYPTO.HMGET:
    about: Decrypts several fields.
    reply: &values An array with each field's value, or null where it is missing.
    errors: *field
    given: *user
    example: |
      > CRYPTO.HMGET user:1 points pin
      1) "10"
      2) (nil)
  CRYPTO.HGETEX:
    about: Reads fields, and sets their expiry or, with `PERSIST`, removes it.
    needs: HGETEX
    reply: *values
    errors: &counted { unreadable: plain-hash FIELDS 1 f, type: a-list FIELDS 1 f }
    given: *user
    example: |
      > CRYPTO.HGETEX user:1 EX 3600 FIELDS 1 card
      1) "4111111111111111"
  CRYPTO.HGETDEL:
    about: Reads fields and deletes them.
    needs: HGETDEL
    reply: *values
    errors: *counted
    given: *user
    example: |
      > CRYPTO.HGETDEL user:1 FIELDS 1 card
      1) "4111111111111111"
      > HKEYS user:1
      1) "points"
  CRYPTO.HGETALL:
    about: Decrypts every field. For a large hash, use `CRYPTO.HSCAN`.
    reply: A map of fields and values, which is empty if the key is missing. In RESP2, it is an array of each field and then its value.
    errors: &whole { unreadable: plain-hash, type: a-list }
    given: *user
    example: |
      > CRYPTO.HGETALL user:1
      1) "card"
      2) "4111111111111111"
      3) "points"
      4) "10"
  CRYPTO.HVALS:
    about: Decrypts every field, and leaves out the names.
    reply: An array of the values, which is empty if the key is missing.
    errors: *whole
    given: *user
    example: |
      > CRYPTO.HVALS user:1
      1) "4111111111111111"
      2) "10"
  CRYPTO.HSCAN:
    about: |
      Reads a hash in steps. Start with the cursor 0, and pass each reply's cursor to the next call until it is 0 again. `MATCH` tests
      the fields' names. A step ends after 4 MiB, whatever `COUNT` says.
    reply: The next cursor, and an array of each field and then its value.
    errors: { cursor: user:1 start, unreadable: plain-hash 0, type: a-list 0 }
    given: *user
    example: |
      > CRYPTO.HSCAN user:1 0 MATCH c*
      1) "0"
      2) 1) "card"
         2) "4111111111111111"
  CRYPTO.HSTRLEN:
    about: Measures a field's decrypted value.
    reply: The length in bytes, or 0 if the field is missing.
    errors: *field
    given: *user
    example: |
      > CRYPTO.HSTRLEN user:1 card
      (integer) 16
  CRYPTO.HINCRBY:
    about: Adds to an integer in a field. A missing field counts as 0.
    reply: The new value, as an integer.
    errors: { hash-integer: words f 1, overflow: words largest 1, unreadable: plain-hash f 1, type: a-list f 1 }
    given: *user
    example: |
      > CRYPTO.HINCRBY user:1 points 5
      (integer) 15
  CRYPTO.HINCRBYFLOAT:
    about: Adds to a number that may have a fraction. A missing field counts as 0.
    reply: The new value, as decimal text.
    errors: { hash-float: words f 1, unreadable: plain-hash f 1, type: a-list f 1 }
    given: *user
    example: |
      > CRYPTO.HINCRBYFLOAT user:1 points 0.5
      "10.5"
  CRYPTO.HRANDFIELD:
    about: Picks fields at random. A positive `count` picks different fields, and a negative one may pick a field again.
    reply: A field's name, or null if the key is missing. With `count`, an array of names. `WITHVALUES` adds each one's value.
    errors: { picks: words -2000000, unreadable: plain-hash 1 WITHVALUES, type: a-list }
    example: |
      > CRYPTO.HSET vouchers spring X7K2
      (integer) 1
      > CRYPTO.HRANDFIELD vouchers 1 WITHVALUES
      1) "spring"
      2) "X7K2"
