//! The library's functions are exported as they are. These are the few more that `client/engine/host/library.ts` needs.

use weir_library::{Regex, bytes, weir_regex_match};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn out_of_time() -> bool;
}

/// Frees the last room that it gave, if any, and gives another, in which the host passes bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn replace_room(old: *mut u64, old_words: usize, words: usize) -> *mut u64 {
    if old_words > 0 {
        drop(unsafe { Vec::from_raw_parts(old, 0, old_words) });
    }
    Box::into_raw(Box::<[u64]>::new_uninit_slice(words)).cast()
}

/// JavaScript cannot pass a function's pointer, so this supplies the clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn regex_match(regex: &mut Regex, text: *const u8, len: usize) -> i32 {
    extern "C" fn clock() -> bool {
        out_of_time()
    }
    unsafe { weir_regex_match(regex, text, len, clock) }
}

/// Searches in linear time whatever the needle is, as the C host's `memmem` does. It returns -1 for no match.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bytes_find(haystack: *const u8, len: usize, needle: *const u8, needle_len: usize) -> isize {
    let found = unsafe { memchr::memmem::find(bytes(haystack, len), bytes(needle, needle_len)) };
    found.map_or(-1, |at| at as isize)
}
