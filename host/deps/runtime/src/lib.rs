//! Wasmtime's C API, and C bindings for the other libraries. The host's `deps.h` declares these
//! functions and states what each expects of its pointers.

pub use wasmtime_c_api::*;

mod aead;
mod hash;
mod image;
mod key_text;
#[path = "../../settings.rs"]
mod settings;
mod wiping;
