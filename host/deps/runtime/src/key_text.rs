//! A key from its text, in constant time.

use base64ct::{Base64Unpadded, Base64UrlUnpadded, Encoding};
use weir_library::{bytes, bytes_mut};

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_key_decode(text: *const u8, len: usize, out: *mut u8) -> bool {
    let (text, out) = unsafe { (bytes(text, len), bytes_mut(out, 32)) };
    match text.strip_suffix(b"=").unwrap_or(text) {
        _ if len == 64 => base16ct::mixed::decode(text, out).is_ok(),
        text if text.len() == 43 => {
            Base64Unpadded::decode(text, out).is_ok() || Base64UrlUnpadded::decode(text, out).is_ok()
        }
        _ => false,
    }
}
