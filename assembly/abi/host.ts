// Every import, mirroring the tables in host/. A text is a handle to bytes that the host owns until
// the call ends; -1 is no text. A word is an ASCII string literal, passed as pointer and length.

// host/texts.c
export declare function text_length(text: i32): i64;
/** Copies what fits, and returns the whole length (at most 2^31 - 1). */
export declare function text_read(text: i32, out: usize, capacity: i32): i32;
/** Fills a 32-byte slot for each text: four bytes left free, its length as `text_read` gives it, then as many bytes as fit. */
export declare function text_read_heads(first: i32, out: usize, count: i32): void;
export declare function text_new(bytes: usize, length: i32): i32;
export declare function text_slice(text: i32, start: i64, length: i64): i32;
/** A copy of `base` with `patch` written at `offset`. A gap is filled with zeros. */
export declare function text_splice(base: i32, offset: i64, patch: i32): i32;
export declare function text_equal(left: i32, right: i32): bool;
/** The result of an entry point that sends no reply. */
export declare function text_return(text: i32): void;
/** Has the host wipe its scratch memory when the call ends. */
export declare function text_conceal(): void;
export declare function text_mark(): i32;
/** Frees every text that was made after the mark. The mark stays. */
export declare function text_release(mark: i32): void;
/** Ends the call with an OOM error unless the server could allocate that much. A negative size never can be. */
export declare function memory_require(size: i64): void;

// host/system.c
export declare function clock_now(): i64;
export declare function clock_fix(time: i64): void;
export declare function out_of_time(): bool;
export declare function double_parse(bytes: usize, length: i32): f64;
/** `out` has room for 32 bytes. */
export declare function double_print(value: f64, out: usize): i32;
export declare function bytes_find(haystack: usize, length: i32, needle: usize, needleLength: i32): i32;
/** `out` has room for three times `length`. */
export declare function case_change(text: usize, length: i32, upper: bool, out: usize): i32;
/** Applies NFKC and case folding. It writes what fits in `room`, and returns the whole length. */
export declare function name_fold(text: usize, length: i32, out: usize, room: i32): i32;
/** Seconds east of UTC at a Unix time in seconds, or `i32.MIN_VALUE` if there is no such IANA zone. */
export declare function zone_offset(name: usize, length: i32, seconds: i64): i32;
/** SipHash-2-4. */
export declare function siphash(key0: u64, key1: u64, bytes: usize, length: i32): u64;
/** Never returns. */
export declare function refuse(reason: i32, memoryUsed: usize): void;

// host/cipher.c: a text, or -1 for a value that is not authentic, or -2 for want of a key.
export declare function cipher_seal(plain: i32, chacha: bool, name: i32, field: i32, prefix: u32): i32;
export declare function cipher_open(sealed: i32, chacha: bool, name: i32, field: i32): i32;
/** AES-256-GCM with no header, trying each key as it is. */
export declare function cipher_open_bare(sealed: i32, nonce: i32): i32;
/** -1 past the last key. */
export declare function keyring_id(index: i32): i64;
/** The error message, if it failed. */
export declare function keyring_reload(): i32;

// host/plugin.c
export declare function plugin_block_size(): i32;
export declare function plugin_apply(input: i32, encrypt: bool): i32;

// host/cache.c: a value is on loan until the next `cache_put` or key operation.
export declare function cache_get(kind: i32, key: i32): i32;
export declare function cache_put(kind: i32, key: i32, value: i32): void;
/** How much the guest keeps in its own memory, for INFO. */
export declare function cache_report(bytes: usize): void;

// host/regex.c: 1, 0, -1 for a bad pattern, or -2 for too much work.
export declare function regex_match(pattern: usize, patternLength: i32, text: usize, length: i32, keep: bool): i32;
/** About how many microseconds the pattern takes to compile, judged by its size alone, or one of those errors. */
export declare function regex_weigh(pattern: usize, patternLength: i32, keep: bool): i32;

// host/node/engine.c: these act on the table of the object that is calling.
/** A number, never 0, that no other table has had in this process. */
export declare function table_stamp(): i64;
/** On loan until the next `table_put`. */
export declare function table_get(key: i32, now: i64): i32;
/** With no value, it deletes the key. */
export declare function table_put(key: i32, value: i32, expiry: i64, now: i64): void;

// host/redis/keys.c: these act on the key that was opened last.
export declare function key_open(name: i32, write: bool): i32;
/** On loan until the next key operation. */
export declare function key_value(): i32;
/** Copies a module type's value, which must have exactly that length. */
export declare function key_read(out: usize, length: i32): void;
/** For a type that was declared as stamped: a number, never 0, that no other value has had in this process. */
export declare function key_stamp(): i64;
export declare function key_set_string(value: i32, expiry: i64): void;
/** Stores the first `length` bytes, or all for -1. Keeps the expiry, if the key is of that kind already. */
export declare function key_set_blob(kind: i32, value: i32, length: i32): void;
export declare function key_delete(): void;
export declare function key_expiry(): i64;
export declare function key_set_expiry(time: i64): void;
export declare function key_field(field: i32): i32;
/** True if the field is new. */
export declare function key_set_field(field: i32, value: i32): bool;
/**
 * Adds an entry to a stream, and trims that to `most` entries. The id is `time-sequence` if the stream takes that, and otherwise
 * Redis chooses. Returns the id, or -1 for another type of key or a stream that has run out of ids.
 */
export declare function key_append(pairs: usize, count: i32, most: i64, time: u64, sequence: u64): i32;
/** Writes the ids of up to `most` entries from one end of a stream, as two u64 each. Returns how many, and 0 for any other key. */
export declare function key_entry_ids(out: usize, most: i32, fromNewest: bool): i32;
/** The name of a field of a stream's newest entry, by its position, or -1. */
export declare function key_newest_field(position: i32): i32;
/** Of a string in bytes, of a hash in fields, and of a stream in entries. */
export declare function key_length(): i64;
/** Writes the first handle and the count of a hash's next few fields and values to `out`. False after the last. */
export declare function key_scan(restart: bool, out: usize): bool;
/** Closes the key, raises the event and, with `signal`, tells watchers and client caches. */
export declare function key_changed(name: i32, eventClass: i32, event: usize, eventLength: i32, signal: bool): void;
/** The database that was selected before, or -1 if there is no such database. */
export declare function select_database(index: i32): i32;
/** Whether the server is over `maxmemory`, and so refuses the commands that can add data. */
export declare function memory_is_full(): bool;
export declare function in_cluster(): bool;
export declare function key_place(name: i32): i32;

// host/redis/indexes.c: these act on the indexes of the hash that `index_open` named last, each known by its slot.
/** `fields` is the hash's length now. False if it has no indexes and, with `create`, can have none. */
export declare function index_open(name: i32, fields: i64, create: bool): bool;
/** A `Room`. */
export declare function index_room(): i32;
/** Counts a wish for an index. True each time that there have been `enough`, unless automatic indexes are off. */
export declare function index_tally(name: i32, label: usize, length: i32, enough: i32): bool;
/** A slot that is in use keeps its label and its entries. With any `pin` but 0, the label outlasts resets and idleness. */
export declare function index_define(slot: i32, label: usize, length: i32, pin: i32): void;
/** A number that says what the indexes were defined from. It is 0 at first and after a flush, and 2 after a load. */
export declare function index_origin(): i64;
export declare function index_set_origin(origin: i64): void;
/** Fills in a `Facts`, and returns the label, or -1 for a free slot. */
export declare function index_read(slot: i32, out: usize): i32;
/** Keeps the guest's part of a `Facts` until the index is emptied. */
export declare function index_write(slot: i32, facts: usize): void;
/** Empties the index and, with `remove`, frees its slot. */
export declare function index_discard(slot: i32, remove: bool): void;
/** Adds or removes an entry. An index that cannot take one is emptied, and rests. */
export declare function index_put(slot: i32, value: usize, length: i32, rank: i32, field: i32, present: bool): void;
/** Writes a field and its rank for each of a value's first `most` entries with ranks in [from, to). Returns how many. */
export declare function index_range(
  slot: i32,
  value: usize,
  length: i32,
  from: i32,
  to: i32,
  out: usize,
  most: i32,
): i32;
/** Keeps it from being removed as idle. INFO counts those that `answered`. */
export declare function index_used(slot: i32, answered: bool): void;
/** How many changes `index_change` has for a hash, which need not be open. */
export declare function index_backlog(name: i32): i32;
/** The oldest field that may have been written, or -1. With `done`, the one that it gave before is first forgotten. */
export declare function index_change(done: bool): i32;

// host/redis/calls.c
/** Writes the first handle and the count of the reply's leaves to `out`. Returns an `Outcome`. */
export declare function command_run(name: usize, nameLength: i32, args: usize, count: i32, out: usize): i32;
export declare function command_exists(name: usize, nameLength: i32): bool;
export declare function command_propagate(name: usize, nameLength: i32, args: usize, count: i32): void;
export declare function command_permitted(name: usize, nameLength: i32, args: usize, count: i32): bool;

// host/redis/values.c
/** The sum as INCRBYFLOAT prints it, or -1 if either is no number, or -2 if the sum is not finite. */
export declare function long_double_add(left: i32, right: i32): i32;
/** Takes the same time wherever two texts of one length differ. */
export declare function text_equal_secretly(left: i32, right: i32): bool;
/** Orders by length, then by bytes. */
export declare function text_order(left: i32, right: i32): i32;
export declare function random_fill(out: usize, length: i32): void;
export declare function speaks_resp3(): bool;

// host/redis/status.c
export declare function is_replica(): bool;
/** Whether a full server evicts keys, and does not only refuse writes. */
export declare function evicts_keys(): bool;
/** The share of `maxmemory` that is in use, or 0 if there is no limit. */
export declare function memory_share(): f64;

// host/redis/replies.c
export declare function reply_ok(): void;
export declare function reply_null(): void;
export declare function reply_integer(value: i64): void;
export declare function reply_double(value: f64): void;
export declare function reply_text(text: i32): void;
export declare function reply_bytes(bytes: usize, length: i32): void;
export declare function reply_array(count: i32): void;
export declare function reply_map(count: i32): void;
export declare function reply_error(bytes: usize, length: i32): void;

// host/redis/commands.c: keys and arguments belong to the command that is declared after them.
export declare function declare_category(name: i32): void;
export declare function declare_keys(flags: i32, first: i32, last: i32, step: i32, keyword: i32): void;
export declare function declare_counted_keys(flags: i32, countIndex: i32, firstOffset: i32, step: i32): void;
export declare function declare_effect(effect: i32): void;
/** Whether the caller's ACL would let them run the present command in that database. */
export declare function database_permitted(index: i32): bool;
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

// host/redis/types.c
export declare function declare_type(
  name: i32,
  restoreCommand: i32,
  oldFields: i32,
  checkEntry: usize,
  upgradeEntry: usize,
  adoptEntry: usize,
  stamped: bool,
): void;
