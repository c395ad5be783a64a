// The imports that keep indexes.

// host/redis/indexes/imports.c: these act on the indexes of the hash that `index_open` named last, each known by its slot.
/** `fields` is the hash's length now. It returns false if it has no indexes and, with `create`, can have none. */
export declare function index_open(name: i32, fields: i64, create: bool): bool;
/** Fills in a `Usage`, which is about all indexes. */
export declare function index_usage(out: usize): void;
/** Counts a wish for an index. It returns true each time that there have been `enough`. */
export declare function index_tally(name: i32, label: usize, length: i32, enough: i32): bool;
/** A slot that is in use keeps its label and its entries. With any `pin` but 0, the label outlasts resets and its expiry. */
export declare function index_define(slot: i32, label: usize, length: i32, pin: i32): void;
/** Has the index removed after that time, unless it is pinned. */
export declare function index_set_expiry(slot: i32, time: i64): void;
/** Keeps a time for the guest, which outlasts emptying. */
export declare function index_set_rest(slot: i32, until: i64): void;
/** Returns a number that says what the indexes were defined from. It is 0 at first and after a flush, and 2 after a load. */
export declare function index_origin(): i64;
export declare function index_set_origin(origin: i64): void;
/** Fills in a `Facts`, and returns the label, or -1 for a free slot. */
export declare function index_read(slot: i32, out: usize): i32;
/** Keeps the guest's part of a `Facts` until the index is emptied. */
export declare function index_write(slot: i32, facts: usize): void;
/** Empties the index and, with `remove`, frees its slot. */
export declare function index_discard(slot: i32, remove: bool): void;
/** Adds or removes an entry. An index that cannot take one is emptied, and then this returns false. */
export declare function index_put(slot: i32, value: usize, length: i32, rank: i32, field: i32, present: bool): bool;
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
/** Counts, for INFO, a query that an index has answered. */
export declare function index_count_lookup(): void;
/** Returns how many changes `index_change` has for a hash, which need not be open. */
export declare function index_backlog(name: i32): i32;
/** Returns the oldest field that may have been written, or -1. With `done`, the one that it gave before is first forgotten. */
export declare function index_change(done: bool): i32;
