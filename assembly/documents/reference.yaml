title: Documents
order: 6
intro: |
  A collection of [documents](documents.md) is an encrypted hash whose values are JSON. A field's name is the document's id.

errors:
  query: { text: ERR invalid query..., when: "The query is not JSON, or has an unknown operator" }
  document: { text: ERR invalid document ..., when: A stored value is not JSON. The error gives its id }
  depth:
    {
      text: "ERR limit exceeded: the path of an index has at most 8 names, of which 3 may be numbers",
      when: The path is too deep for an index,
    }
  patch: { text: ERR invalid patch..., when: "The patch is not JSON, or has an update operator such as `$set`" }
  update:
    {
      text: ERR invalid update...,
      when: "The update is malformed, two of its paths conflict, or an operator does not suit the value that it finds",
    }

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
      3. How many numbers those have at `path`, which can reach several through arrays.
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
  CRYPTO.HINDEX:
    about: |
      Each call builds a little more of the [index](indexes.md), and so does each query that could use it. Call it until it replies 1.
      On a primary, the request is [stored](indexes.md#what-is-stored), and lasts until `CRYPTO.HUNINDEX`. On a replica, it is for that
      server alone, until it restarts.
    reply: 1 if the index is ready, and 0 if there is more to build.
    errors: { depth: users a.b.c.d.e.f.g.h.i, type: a-list role }
    given: *users
    example: |
      > CRYPTO.HINDEX users role
      (integer) 1
  CRYPTO.HUNINDEX:
    about: It drops an automatic [index](indexes.md) too, but more queries will bring that back.
    reply: 1 if the path had an index, and 0 if not.
    errors: { type: a-list role }
    given: &indexed |
      > CRYPTO.HSET users ada '{"role":"admin","age":36}' bob '{"role":"guest","age":20}'
      (integer) 2
      > CRYPTO.HINDEX users role
      (integer) 1
    example: |
      > CRYPTO.HUNINDEX users role
      (integer) 1
  CRYPTO.HINDEXES:
    about: The path of an automatic [index](indexes.md) came from a query, so it is null unless a document has had a value there.
    reply: |
      An array with a map for each index: its `path`, whether it is `automatic`, its `state` (`building`, `ready` or `too-large`),
      its number of `entries`, and about how many `bytes` they take.
    errors: { type: a-list }
    given: *indexed
    example: |
      > CRYPTO.HINDEXES users
      1)  1) "path"
          2) "role"
          3) "automatic"
          4) (integer) 0
          5) "state"
          6) "ready"
          7) "entries"
          8) (integer) 2
          9) "bytes"
         10) (integer) 832
  CRYPTO.HEXPLAIN:
    about: It reads no document, and does not count towards an automatic [index](indexes.md).
    reply: The path of the index, or null if the query would scan.
    errors: { query: "users {", type: "a-list {}" }
    given: *indexed
    example: |
      > CRYPTO.HEXPLAIN users '{"role":"admin","age":{"$gt":30}}'
      "role"
      > CRYPTO.HEXPLAIN users '{"age":36}'
      (nil)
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
  CRYPTO.HUPDATE:
    about: |
      Applies `$set`, `$unset`, `$inc`, `$push`, `$addToSet` and `$pull` at dotted paths, all or none.
      See [update operators](documents.md#update-operators).
    reply: 1 if the document was updated, and 0 if there is none with that id.
    errors:
      update: users ada {}
      document: words f '{"$set":{}}'
      unreadable: plain-hash f '{"$set":{}}'
      type: a-list f '{"$set":{}}'
    given: *users
    example: |
      > CRYPTO.HUPDATE users ada '{"$inc":{"age":1},"$push":{"tags":"new"}}'
      (integer) 1
      > CRYPTO.HGET users ada
      "{\"role\":\"admin\",\"age\":37,\"tags\":[\"new\"]}"
