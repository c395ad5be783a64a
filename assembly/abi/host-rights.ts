// The imports that say what a command needs of its caller.

// host/redis/commands.c
export declare function declare_counted_keys(flags: i32, countIndex: i32, firstOffset: i32, step: i32): void;
export declare function declare_effect(effect: i32): void;
/** Whether the caller's ACL would let them run the present command in that database. */
export declare function database_permitted(index: i32): bool;

// host/redis/keywords.c: with a `countIndex` of 0 the run is one key. A keyword found from `optionsFrom` on replaces its access.
export declare function declare_key_run(access: i32, first: i32, step: i32, countIndex: i32, optionsFrom: i32): void;
