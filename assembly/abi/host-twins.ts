// host/redis/values.c
/** The sum as INCRBYFLOAT prints it, or -1 if either is no number, or -2 if the sum is not finite. */
export declare function long_double_add(left: i32, right: i32): i32;
/** Takes the same time wherever two texts of one length differ. */
export declare function text_equal_secretly(left: i32, right: i32): bool;
/** Orders by length, then by bytes. */
export declare function text_order(left: i32, right: i32): i32;
export declare function random_fill(out: usize, length: i32): void;
export declare function speaks_resp3(): bool;
