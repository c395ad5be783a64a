title: Moving encrypted values, and the keyring
order: 4
intro: |
  An encrypted value is [bound to its name](encryption.md#names), so after a plain `RENAME` or `COPY` it cannot be decrypted. These
  commands encrypt it again for the new name. They take a hash of up to 100,000 fields and 64 MiB.

errors:
  no-source: { text: ERR no such key, when: The key to rename is missing }
  same: { text: ERR source and destination objects are the same, when: The copy would replace its own source }
  subcommand: { text: ERR unknown subcommand; use LIST or RELOAD, when: The argument is neither }

commands:
  CRYPTO.RENAME:
    about: Renames a key, in place of whatever `newkey` held.
    reply: "`OK`."
    errors: { no-source: nothing k }
    given: &draft |
      > CRYPTO.SET draft secret
      OK
    example: |
      > CRYPTO.RENAME draft final
      OK
      > CRYPTO.GET final
      "secret"
  CRYPTO.RENAMENX:
    about: Renames a key only if `newkey` is missing.
    reply: 1 if it was renamed, and 0 if not.
    errors: { no-source: nothing k }
    given: *draft
    example: |
      > CRYPTO.RENAMENX draft final
      (integer) 1
  CRYPTO.COPY:
    about: Copies a key, into another database if you give `DB`. An existing destination is overwritten only with `REPLACE`.
    reply: 1 if it was copied, and 0 if not.
    errors: { same: draft draft, syntax: draft k OVERWRITE }
    given: *draft
    example: |
      > CRYPTO.COPY draft backup
      (integer) 1
      > CRYPTO.GET backup
      "secret"
  CRYPTO.KEYRING:
    about: |
      The keyring is the encryption keys that a node has loaded. `RELOAD` is a step in [changing the key](encryption.md#rotation). It is
      not replicated, so run it on every node. If the key file is bad, the error starts with `ERR the keys are unchanged` and says why.
    reply: For `LIST`, an array of ids, each of eight hex digits. For `RELOAD`, `OK`.
    errors: { subcommand: SHOW }
    example: |
      > CRYPTO.KEYRING LIST
      1) "..."
      > CRYPTO.KEYRING RELOAD
      OK
