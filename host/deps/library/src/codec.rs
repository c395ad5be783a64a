//! Numbers to and from text, and letter case. None of these depends on the locale.

use crate::{bytes, bytes_mut};
use caseless::Caseless;
use unicode_normalization::UnicodeNormalization;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_double_parse(text: *const u8, len: usize) -> f64 {
    let text = str::from_utf8(unsafe { bytes(text, len) });
    text.ok().and_then(|text| text.parse().ok()).unwrap_or(f64::NAN)
}

#[unsafe(no_mangle)]
pub extern "C" fn weir_double_print(value: f64, out: &mut [u8; 32]) -> usize {
    let mut buffer = ryu_js::Buffer::new();
    let text = buffer.format(value).as_bytes();
    out[..text.len()].copy_from_slice(text);
    text.len()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_case_change(text: *const u8, len: usize, upper: bool, out: *mut u8) -> usize {
    let (text, out) = unsafe { (bytes(text, len), bytes_mut(out, 3 * len)) };
    let mut used = 0;
    for chunk in text.utf8_chunks() {
        let changed = if upper { chunk.valid().to_uppercase() } else { chunk.valid().to_lowercase() };
        for part in [changed.as_bytes(), chunk.invalid()] {
            out[used..used + part.len()].copy_from_slice(part);
            used += part.len();
        }
    }
    used
}

/// The steps are those of the Unicode Standard's compatibility caseless match (D146), and the result is then composed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_name_fold(text: *const u8, len: usize, out: *mut u8, room: usize) -> usize {
    let (text, out) = unsafe { (bytes(text, len), bytes_mut(out, room)) };
    let mut used = 0;
    let mut put = |part: &[u8]| {
        if let Some(place) = out.get_mut(used..used + part.len()) {
            place.copy_from_slice(part);
        }
        used += part.len();
    };
    for chunk in text.utf8_chunks() {
        for letter in chunk.valid().nfd().default_case_fold().nfkd().default_case_fold().nfkc() {
            put(letter.encode_utf8(&mut [0; 4]).as_bytes());
        }
        put(chunk.invalid());
    }
    used
}
