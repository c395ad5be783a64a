//! Wasmtime's C API, and C bindings for the other libraries. The host's `deps.h` declares these
//! functions and states what each expects of its pointers.

pub use wasmtime_c_api::*;

mod aead;
mod codec;
mod hash;
mod image;
mod regex;
#[path = "../../settings.rs"]
mod settings;
mod wiping;
mod zones;

/// C may pass a null pointer with a length of zero, which a Rust slice may not hold.
unsafe fn bytes<'a>(data: *const u8, len: usize) -> &'a [u8] {
    if len == 0 { &[] } else { unsafe { std::slice::from_raw_parts(data, len) } }
}

unsafe fn bytes_mut<'a>(data: *mut u8, len: usize) -> &'a mut [u8] {
    if len == 0 { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(data, len) } }
}
