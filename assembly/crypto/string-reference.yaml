title: Encrypted strings
order: 2
intro: |
  Each of these takes the arguments and gives the reply of the Redis command that it is named after, but the value is
  [stored encrypted](encryption.md). A command that reads or changes part of a value decrypts all of it.

errors:
  unreadable:
    text: "ERR cannot decrypt ..."
    when: A value is not encrypted, is damaged, was renamed, or needs a key that the server lacks
  integer: { text: ERR value is not an integer or out of range, when: The value or an argument is not a 64-bit integer }
  overflow: { text: ERR increment or decrement would overflow, when: The result does not fit in 64 bits }
  float: { text: ERR value is not a valid float, when: The value or the increment is not a number }
  expiry: { text: ERR invalid expire time in ... command, when: "The time is out of range" }
  pairs: { text: ERR wrong number of arguments for ... command, when: A name has no value }
  bit-offset: { text: ERR bit offset is not an integer or out of range, when: The offset is negative or too large }
  bit: { text: ERR bit is not an integer or out of range, when: The value is not 0 or 1 }
  offset: { text: ERR offset is out of range, when: The offset is negative }
  digest: { text: ERR IFDEQ and IFDNE are not supported..., when: Use `IFEQ` or `IFNE` instead }
  not-strings: { text: ERR The specified keys must contain string values, when: A key holds another type of value }
  len-and-idx:
    {
      text: "ERR If you want both the length and indexes, please just use IDX.",
      when: "`LEN` and `IDX` are both given",
    }

commands:
  CRYPTO.SET:
    about: |
      Encrypts a value and stores it, in place of whatever the key held. `NX` writes only if the key is missing, and `XX` only if it
      exists. `IFEQ` writes only if the decrypted value equals the one given, and `IFNE` only if it differs or the key is missing.
    reply: "`OK`, or null if the condition was not met. With `GET`, the old value, or null if there was none."
    errors: { syntax: k v NX XX, expiry: k v EX 0, digest: k v IFDEQ 1, unreadable: plain v GET }
    example: |
      > CRYPTO.SET token first EX 3600
      OK
      > CRYPTO.SET token second NX
      (nil)
      > CRYPTO.SET token second IFEQ first GET
      "first"
  CRYPTO.GET:
    about: Decrypts a string. A plain `GET` of the same key gives only ciphertext.
    reply: The value, or null if the key is missing.
    errors: &reads { unreadable: plain, type: a-list }
    given: &greeting |
      > CRYPTO.SET note "hello world"
      OK
    example: |
      > CRYPTO.GET note
      "hello world"
      > CRYPTO.GET nothing
      (nil)
  CRYPTO.SETNX:
    about: Stores a value only if the key is missing.
    reply: 1 if it was stored, and 0 if not.
    errors: { pairs: k }
    example: |
      > CRYPTO.SETNX token first
      (integer) 1
      > CRYPTO.SETNX token second
      (integer) 0
  CRYPTO.SETEX:
    about: Stores a value that expires after that many seconds.
    reply: &ok "`OK`."
    errors: &expires { expiry: k 0 v, integer: k soon v }
    example: |
      > CRYPTO.SETEX code 300 482913
      OK
      > CRYPTO.GET code
      "482913"
  CRYPTO.PSETEX:
    about: Stores a value that expires after that many milliseconds.
    reply: *ok
    errors: *expires
    example: |
      > CRYPTO.PSETEX code 300000 482913
      OK
      > CRYPTO.GET code
      "482913"
  CRYPTO.GETSET:
    about: Replaces a value, and removes its expiry.
    reply: The old value, or null if the key was missing.
    errors: &edits { unreadable: plain 1, type: a-list 1 }
    given: *greeting
    example: |
      > CRYPTO.GETSET note goodbye
      "hello world"
  CRYPTO.GETDEL:
    about: Reads a value and deletes it, as for a code that may be used once.
    reply: The value, or null if the key is missing.
    errors: *reads
    given: *greeting
    example: |
      > CRYPTO.GETDEL note
      "hello world"
      > CRYPTO.GETDEL note
      (nil)
  CRYPTO.GETEX:
    about: Reads a value, and sets its expiry or, with `PERSIST`, removes it.
    reply: The value, or null if the key is missing.
    errors: { expiry: note EX 0, unreadable: plain, type: a-list }
    given: *greeting
    example: |
      > CRYPTO.GETEX note EX 3600
      "hello world"
  CRYPTO.MSET:
    about: Stores several values at once.
    reply: *ok
    errors: { pairs: a 1 b }
    example: &two |
      > CRYPTO.MSET pin:ada 1234 pin:bob 9876
      OK
  CRYPTO.MSETNX:
    about: Stores several values, but none of them if any of the keys exists.
    reply: 1 if they were stored, and 0 if not.
    errors: { pairs: a 1 b }
    example: |
      > CRYPTO.MSETNX pin:ada 1234 pin:bob 9876
      (integer) 1
      > CRYPTO.MSETNX pin:bob 0000 pin:eve 5555
      (integer) 0
  CRYPTO.MSETEX:
    about: Stores `numkeys` values with one expiry. `NX` writes only if none of the keys exists, and `XX` only if all do.
    needs: MSETEX
    reply: 1 if they were stored, and 0 if the condition was not met.
    errors: { expiry: 1 k v EX 0, syntax: 1 k v NX XX }
    example: |
      > CRYPTO.MSETEX 2 pin:ada 1234 pin:bob 9876 NX EX 300
      (integer) 1
  CRYPTO.MGET:
    about: Reads several values. One that cannot be decrypted fails the whole command.
    reply: An array with each key's value, or null where the key is missing or is not a string.
    errors: { unreadable: word plain }
    given: *two
    example: |
      > CRYPTO.MGET pin:ada pin:eve pin:bob
      1) "1234"
      2) (nil)
      3) "9876"
  CRYPTO.STRLEN:
    about: Measures the decrypted value. A plain `STRLEN` counts the 48 bytes that encryption adds.
    reply: The length in bytes, or 0 if the key is missing.
    errors: *reads
    given: *greeting
    example: |
      > CRYPTO.STRLEN note
      (integer) 11
  CRYPTO.APPEND:
    about: Adds text to the end of a value. A missing key counts as empty.
    reply: &length The new length in bytes.
    errors: *edits
    given: *greeting
    example: |
      > CRYPTO.APPEND note !
      (integer) 12
      > CRYPTO.GET note
      "hello world!"
  CRYPTO.GETRANGE:
    about: Reads the bytes from `start` to `end`, both included. Offsets count from 0, and negative ones from the end.
    reply: Those bytes, which may be none.
    errors: { integer: note a b, unreadable: plain 0 1, type: a-list 0 1 }
    given: *greeting
    example: |
      > CRYPTO.GETRANGE note -5 -1
      "world"
  CRYPTO.SETRANGE:
    about: Overwrites a value from `offset` on. A value that is too short is first padded with zero bytes.
    reply: *length
    errors: { offset: note -1 x, unreadable: plain 0 x, type: a-list 0 x }
    given: *greeting
    example: |
      > CRYPTO.SETRANGE note 6 there
      (integer) 11
      > CRYPTO.GET note
      "hello there"
  CRYPTO.INCR:
    about: Adds 1 to an integer. A missing key counts as 0.
    reply: &number The new value, as an integer.
    errors: { integer: word, overflow: largest, unreadable: plain, type: a-list }
    given: &balance |
      > CRYPTO.SET balance 100
      OK
    example: |
      > CRYPTO.INCR balance
      (integer) 101
  CRYPTO.DECR:
    about: Subtracts 1 from an integer. A missing key counts as 0.
    reply: *number
    errors: { integer: word, overflow: smallest, unreadable: plain, type: a-list }
    given: *balance
    example: |
      > CRYPTO.DECR balance
      (integer) 99
  CRYPTO.INCRBY:
    about: Adds to an integer. A missing key counts as 0.
    reply: *number
    errors: { integer: word 1, overflow: largest 1, unreadable: plain 1, type: a-list 1 }
    given: *balance
    example: |
      > CRYPTO.INCRBY balance 25
      (integer) 125
  CRYPTO.DECRBY:
    about: Subtracts from an integer, which may go below zero. A missing key counts as 0.
    reply: *number
    errors: { integer: word 1, overflow: smallest 1, unreadable: plain 1, type: a-list 1 }
    given: *balance
    example: |
      > CRYPTO.DECRBY balance 125
      (integer) -25
  CRYPTO.INCRBYFLOAT:
    about: Adds to a number that may have a fraction. A missing key counts as 0.
    reply: The new value, as decimal text.
    errors: { float: word 1, unreadable: plain 1, type: a-list 1 }
    given: *balance
    example: |
      > CRYPTO.INCRBYFLOAT balance -0.25
      "99.75"
  CRYPTO.SETBIT:
    about: Sets one bit to 0 or 1. Offset 0 is the highest bit of the first byte, and the value grows as needed.
    reply: The bit's old value.
    errors: { bit-offset: k -1 1, bit: k 0 2, unreadable: plain 0 1, type: a-list 0 1 }
    example: &flag |
      > CRYPTO.SETBIT consents 7 1
      (integer) 0
  CRYPTO.GETBIT:
    about: Reads one bit. Bits past the end of the value are 0.
    reply: 0 or 1.
    errors: { bit-offset: k -1, unreadable: plain 0, type: a-list 0 }
    given: *flag
    example: |
      > CRYPTO.GETBIT consents 7
      (integer) 1
  CRYPTO.LCS:
    about: Finds the longest common subsequence of two values. Each may have up to 1 MiB, and their lengths may multiply to 2^27.
    reply: The subsequence. With `LEN`, its length. With `IDX`, a map of `matches`, which gives their ranges in both values, and `len`.
    errors: { len-and-idx: a b LEN IDX, not-strings: a a-list, unreadable: a plain }
    example: |
      > CRYPTO.MSET a "flat 4 mill road" b "4 mill road west"
      OK
      > CRYPTO.LCS a b
      "4 mill road"
      > CRYPTO.LCS a b LEN
      (integer) 11
