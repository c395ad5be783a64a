//! Patterns, time zones, numbers, letter case and SipHash. The C host links this, and the JavaScript host runs it as
//! WebAssembly, so nothing here may depend on the size of a pointer. `host/core/deps.h` declares the functions.

mod codec;
mod hash;
mod regex;
mod zones;

pub use regex::{Regex, weir_regex_match};

/// C may pass a null pointer with a length of zero, which a Rust slice may not hold.
pub unsafe fn bytes<'a>(data: *const u8, len: usize) -> &'a [u8] {
    if len == 0 { &[] } else { unsafe { std::slice::from_raw_parts(data, len) } }
}

pub unsafe fn bytes_mut<'a>(data: *mut u8, len: usize) -> &'a mut [u8] {
    if len == 0 { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(data, len) } }
}
