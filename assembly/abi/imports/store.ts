// The imports of a host that keeps records in a table of its own.

// host/node/engine.c: these act on the table of the object that is calling.
/** Returns a number, never 0, that no other table has had in this process. */
export declare function table_stamp(): i64;
/** The value is on loan until the next `table_put`. */
export declare function table_get(key: i32, now: i64): i32;
/** With no value, it deletes the key. */
export declare function table_put(key: i32, value: i32, expiry: i64, now: i64): void;
