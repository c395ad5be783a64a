title: Documents
order: 6
intro: |
  A collection of [documents](documents.md) is an encrypted hash whose values are JSON. A field's name is the document's id.

errors:
  query: { text: ERR invalid query..., when: "The query is not JSON, or has an unknown operator" }
  document: { text: ERR invalid document ..., when: A stored value is not JSON. The error gives its id }
  patch: { text: ERR invalid patch..., when: The patch is not JSON }

commands:
  CRYPTO.HFIND:
    about: |
      Start with the cursor 0, and pass each reply's cursor to the next call until it is 0 again. Each call tests about `COUNT`
      documents, 1,000 by default, against the [query](documents.md#queries). `FIELDS` keeps only the `n` paths that follow it, and
      `EXCLUDE` drops them.
    reply: The next cursor, and an array of each match's id and then its JSON. The array can be empty before the scan has ended.
    errors:
      {
        query: "users 0 {",
        cursor: "users start {}",
        document: "words 0 {}",
        unreadable: "plain-hash 0 {}",
        type: "a-list 0 {}",
      }
    given: &users |
      > CRYPTO.HSET users ada '{"role":"admin","age":36}' bob '{"role":"guest","age":20}'
      (integer) 2
    example: |
      > CRYPTO.HFIND users 0 '{"age":{"$gt":30}}' FIELDS 1 role
      1) "0"
      2) 1) "ada"
         2) "{\"role\":\"admin\"}"
  CRYPTO.HAGGREGATE:
    about: Each reply covers one step, so combine the replies until the cursor is 0.
    reply: |
      An array of six items, or seven with `FINGERPRINTS`.

      1. The next cursor.
      2. How many documents matched.
      3. How many of those have a number at `path`.
      4. The sum of those numbers.
      5. The least of them.
      6. The greatest of them.
      7. 13 hex digits for each match's id, by which to notice a document that the scan met twice.
    errors:
      {
        query: "users 0 { age",
        cursor: "users start {} age",
        document: "words 0 {} age",
        unreadable: "plain-hash 0 {} age",
        type: "a-list 0 {} age",
      }
    given: *users
    example: |
      > CRYPTO.HAGGREGATE users 0 {} age
      1) "0"
      2) (integer) 2
      3) (integer) 2
      4) "56"
      5) "20"
      6) "36"
  CRYPTO.HPATCH:
    about: Each member of the patch replaces the document's member of that name, null removes it, and objects are merged (RFC 7386).
    reply: 1 if the document was patched, and 0 if there is none with that id.
    errors: { patch: "users ada {", document: "words f {}", unreadable: "plain-hash f {}", type: "a-list f {}" }
    given: *users
    example: |
      > CRYPTO.HPATCH users ada '{"age":37,"role":null}'
      (integer) 1
      > CRYPTO.HGET users ada
      "{\"age\":37}"
