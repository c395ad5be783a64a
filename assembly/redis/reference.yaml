# What docs/commands.md says of a command, beyond its spec, is in a `*reference.yaml` beside that spec:
#
#   title, order, intro    The file's section of the page, and its place
#   errors:                Each has a name, its `text` and `when` it comes. Any file may use any other's
#   commands:
#     FAMILY.NAME:
#       about:             What a caller must know that the spec's summary does not say
#       reply:
#       errors:            For each name, arguments that cause that error after `setup` and the example
#       given:             Optional: the start of the example, where several share one
#       example:           A redis-cli session on an empty database
#       needs:             Optional: a native command that older servers lack
#
# In a reply or an error, "..." stands for any text. test/server/reference.test.ts runs each example and causes each error.

setup:
  - RPUSH a-list item
  - SET plain text
  - HSET plain-hash f text
  - CRYPTO.SET word text
  - CRYPTO.SET largest 9223372036854775807
  - CRYPTO.SET smallest -9223372036854775808
  - CRYPTO.HSET words f text largest 9223372036854775807
  - REDISRULE.PUT sum 'a + 1' false DIALECT cel

errors:
  type:
    {
      text: WRONGTYPE Operation against a key holding the wrong kind of value...,
      when: A key holds another type of value,
    }
  syntax: { text: ERR syntax error..., when: "An option is unknown, or conflicts with another" }
  keyword: { text: ERR unknown keyword ..., when: An option is misspelt }
  state:
    { text: "ERR state is damaged, or a newer Weir wrote it", when: The bytes are not a state that this release reads }
