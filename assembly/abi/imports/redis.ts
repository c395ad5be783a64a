// The imports through which a command uses Redis.

// host/redis/keys.c: these act on the key that was opened last.
/** Takes a `Mode`, and returns a `Kind`. */
export declare function key_open(name: i32, mode: i32): i32;
/**
 * Opens a key and, if it is a string whose first four bytes are the big-endian `prefix`, does as `cipher_open` with it. It returns
 * the plaintext, or `i32.MIN_VALUE` if that does not open. For any other key it returns the complement of its kind.
 */
export declare function key_open_sealed(name: i32, mode: i32, prefix: u32, chacha: bool, bound: bool): i32;
/** The value is on loan until the next key operation. */
export declare function key_value(): i32;
/**
 * Opens a key, and returns its kind. If that is `kind`, it copies the value, which must have exactly that length, and then eight
 * bytes more: the expiry, or -1 if the key is open only for reading.
 */
export declare function key_open_blob(name: i32, mode: i32, kind: i32, out: usize, length: i32): i32;
/** For a type that was declared as stamped, returns a number, never 0, that no other value has had in this process. */
export declare function key_stamp(): i64;
export declare function key_set_string(value: i32, expiry: i64): void;
/** An expiry of -2 keeps that of a key which is of that kind already. */
export declare function key_set_blob(kind: i32, value: i32, expiry: i64): void;
/** Does as `key_set_blob` with `length` bytes of a record from `start`, and returns the whole record as a text. */
export declare function key_store(kind: i32, record: usize, size: i32, start: i32, length: i32, expiry: i64): i32;
export declare function key_delete(): void;
export declare function key_expiry(): i64;
export declare function key_set_expiry(time: i64): void;
export declare function key_field(field: i32): i32;
/** Returns true if the field is new. */
export declare function key_set_field(field: i32, value: i32): bool;
/**
 * Adds an entry to a stream, and trims that to `most` entries. The id is `time-sequence` if the stream takes that, and otherwise
 * Redis chooses. Returns the id, or -1 for another type of key or a stream that has run out of ids.
 */
export declare function key_append(pairs: usize, count: i32, most: i64, time: u64, sequence: u64): i32;
/** Writes the ids of up to `most` entries from one end of a stream, as two u64 each. Returns how many, and 0 for any other key. */
export declare function key_entry_ids(out: usize, most: i32, fromNewest: bool): i32;
/** Returns the name of a field of a stream's newest entry, by its position, or -1. */
export declare function key_newest_field(position: i32): i32;
/** Returns the length of a string in bytes, of a hash in fields, and of a stream in entries. */
export declare function key_length(): i64;
/** Writes the first handle and the count of a hash's next few fields and values to `out`. It returns false after the last. */
export declare function key_scan(restart: bool, out: usize): bool;
/** Closes the key, raises the event and, with `signal`, tells watchers and client caches. */
export declare function key_changed(name: i32, eventClass: i32, event: usize, eventLength: i32, signal: bool): void;
/** Returns the database that was selected before, or -1 if there is no such database. */
export declare function select_database(index: i32): i32;

// host/redis/shards.c
export declare function in_cluster(): bool;
export declare function key_place(name: i32): i32;

// host/redis/calls.c
/** Writes the first handle and the count of the reply's leaves to `out`. Returns an `Outcome`. */
export declare function command_run(name: usize, nameLength: i32, args: usize, count: i32, out: usize): i32;
export declare function command_exists(name: usize, nameLength: i32): bool;
export declare function command_propagate(name: usize, nameLength: i32, args: usize, count: i32): void;
export declare function command_permitted(name: usize, nameLength: i32, args: usize, count: i32): bool;

// host/redis/rights.c
/** Returns whether the caller may run every command on every key. It may be false for one who can. */
export declare function caller_is_unrestricted(): bool;
/** Returns whether the caller's ACL would let them run the present command in that database. */
export declare function database_permitted(index: i32): bool;

// host/redis/values.c
/** Returns the sum as INCRBYFLOAT prints it, or -1 if either is no number, or -2 if the sum is not finite. */
export declare function long_double_add(left: i32, right: i32): i32;
/** Takes the same time wherever two texts of one length differ. */
export declare function text_equal_secretly(left: i32, right: i32): bool;
/** Orders by length, then by bytes. */
export declare function text_order(left: i32, right: i32): i32;
export declare function random_fill(out: usize, length: i32): void;
export declare function speaks_resp3(): bool;

// host/redis/server.c
/** Returns whether the server is over `maxmemory`, and so refuses the commands that can add data. */
export declare function memory_is_full(): bool;
export declare function is_replica(): bool;
/** Returns whether a full server evicts keys, and does not only refuse writes. */
export declare function evicts_keys(): bool;
/** Returns the share of `maxmemory` that is in use, or 0 if there is no limit. */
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
