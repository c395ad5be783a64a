title: Changing the encryption key
order: 5
intro: "`weir rotate` calls this command for every value. [Rotation](encryption.md#rotation) gives the whole procedure."

errors:
  plain-choice: { text: ERR PLAIN must be KEEP or SEAL, when: "`PLAIN` is followed by another word" }
  late-from: { text: ERR FROM must come straight after the key, when: "`FROM` follows another option" }

commands:
  CRYPTO.RESEAL:
    about: |
      It encrypts the value again with the first key of the key file, and keeps its expiry.

      | Option | Meaning |
      | --- | --- |
      | `FROM oldname` | The name that the value had before a plain `RENAME` or `COPY` |
      | `CURSOR cursor` | Where to go on in a hash or a log: the first item of the last reply |
      | `COUNT count` | About how many fields of a hash to take in this step. The default is 1,000. A [log](encryption.md#a-policys-log) takes its own small steps |
      | `PLAIN KEEP`, `PLAIN SEAL` | Leaves a value that is not encrypted as it is, or encrypts it. With neither, such a value is an error |
      | `DRYRUN` | Only counts |
    reply: |
      An array of three items.

      1. The next cursor, which is 0 at the end.
      2. How many values were changed.
      3. A map from each key id to its count of values.
    errors: { unreadable: plain, plain-choice: plain PLAIN YES, late-from: k DRYRUN FROM j }
    example: |
      > SET card 4111111111111111
      OK
      > CRYPTO.RESEAL card PLAIN SEAL
      1) "0"
      2) (integer) 1
      3) 1) "..."
         2) (integer) 1
      > CRYPTO.GET card
      "4111111111111111"
