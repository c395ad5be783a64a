// The imports that register commands and types while the module loads.

// host/redis/specs.c: keys and arguments belong to the command that is declared after them.
export declare function declare_category(name: i32): void;
export declare function declare_keys(flags: i32, first: i32, last: i32, step: i32, keyword: i32): void;
export declare function declare_counted_keys(flags: i32, countIndex: i32, firstOffset: i32, step: i32): void;
export declare function declare_effect(effect: i32): void;
export declare function declare_argument(
  slot: i32,
  name: i32,
  token: i32,
  type: i32,
  flags: i32,
  keySpec: i32,
  childSlot: i32,
): void;
export declare function declare_command(
  name: i32,
  flags: i32,
  categories: i32,
  summary: i32,
  complexity: i32,
  since: i32,
  arity: i32,
  entry: usize,
  secretFrom: i32,
): void;

// host/redis/keywords.c: `key` says which of the operands is a key, from 1, or is 0.
export declare function declare_keyword(word: i32, operands: i32, key: i32, access: i32): void;
/** With a `countIndex` of 0 the run is one key, and with a `first` of 0 none. A keyword found from `optionsFrom` on replaces its access. */
export declare function declare_key_run(access: i32, first: i32, step: i32, countIndex: i32, optionsFrom: i32): void;

// host/redis/aliases.c
export declare function declare_alias(command: i32, keyword: i32, prefix: i32, suffix: i32): void;

// host/redis/rights.c
/** Names the command that stands for the right to see what a key holds. It takes one key. */
export declare function declare_reveal_command(name: i32): void;

// host/redis/indexes/changes.c
/** Names a native command whose first field comes `offset` arguments after `keyword`, or after the key if that is empty. */
export declare function declare_field_writer(command: i32, keyword: i32, offset: i32): void;
/** Says what a keyspace event means for a hash's indexes. Any event that is not declared resets them. */
export declare function declare_hash_event(name: i32, meaning: i32): void;
/** A hash is reset by a write to a longer field, and when it has over `spareChanges` more changes than fields. */
export declare function declare_index_limits(slots: i32, fieldBytes: i32, spareChanges: i32): void;

// host/redis/persistence.c
export declare function declare_type(
  kind: i32,
  name: i32,
  restoreCommand: i32,
  oldFields: i32,
  checkEntry: usize,
  upgradeEntry: usize,
  adoptEntry: usize,
  stamped: bool,
): void;
