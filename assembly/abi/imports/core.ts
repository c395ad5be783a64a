// The imports that every host has. A text is a handle to bytes that the host owns until the call ends; -1 is no text.
// A word is an ASCII string literal, passed as pointer and length.

// host/core/text-imports.c
export declare function text_length(text: i32): i64;
/** Copies what fits, and returns the whole length (at most 2^31 - 1). */
export declare function text_read(text: i32, out: usize, capacity: i32): i32;
/** Fills a 32-byte slot for each text: four bytes left free, its length as `text_read` gives it, then as many bytes as fit. */
export declare function text_read_heads(first: i32, out: usize, count: i32): void;
export declare function text_new(bytes: usize, length: i32): i32;
export declare function text_slice(text: i32, start: i64, length: i64): i32;
/** Returns a copy of `base` with `patch` written at `offset`. A gap is filled with zeros. */
export declare function text_splice(base: i32, offset: i64, patch: i32): i32;
export declare function text_equal(left: i32, right: i32): bool;
/** Gives the result of an entry point that sends no reply. */
export declare function text_return(text: i32): void;
/** Has the host wipe its scratch memory when the call ends. */
export declare function text_conceal(): void;
export declare function text_mark(): i32;
/** Frees every text that was made after the mark. The mark stays. */
export declare function text_release(mark: i32): void;
/** Ends the call with an OOM error unless the server could allocate that much. A negative size never can be. */
export declare function memory_require(size: i64): void;

// host/core/system.c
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
/** Returns seconds east of UTC at a Unix time in seconds, or `i32.MIN_VALUE` if there is no such IANA zone. */
export declare function zone_offset(name: usize, length: i32, seconds: i64): i32;
/** Returns the SipHash-2-4 of the bytes. */
export declare function siphash(key0: u64, key1: u64, bytes: usize, length: i32): u64;
/** Writes the 32 bytes of a text's SHA-256 digest. */
export declare function sha256(text: i32, out: usize): void;
/** Ends the call, and never returns. */
export declare function refuse(reason: i32, memoryUsed: usize): void;
/** Gives the error that the call ends with. */
export declare function reply_error(bytes: usize, length: i32): void;

// host/core/cache.c: a value is on loan until the next `cache_put` or key operation.
export declare function cache_get(kind: i32, key: i32): i32;
export declare function cache_put(kind: i32, key: i32, value: i32): void;
/** Says how much the guest keeps in its own memory, for INFO. */
export declare function cache_report(bytes: usize): void;

// host/core/regex.c
/** Returns 1 or 0, or -1 for a bad pattern, -2 for one that is too large, or -3 if the call ran out of time. */
export declare function regex_match(pattern: usize, patternLength: i32, text: usize, length: i32, keep: bool): i32;
/** Returns about how many microseconds the pattern takes to compile, judged by its size alone, or -1 or -2 as above. */
export declare function regex_weigh(pattern: usize, patternLength: i32, keep: bool): i32;
