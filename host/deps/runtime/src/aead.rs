//! ring's ciphers and HKDF. An expanded key lives in memory that the caller provides, and can lock.

use ring::aead::{self, Aad, LessSafeKey, Nonce, UnboundKey};
use ring::hkdf;
use weir_library::{bytes, bytes_mut};

const TAG_SIZE: usize = 16;

// The size and alignment of `AeadKey` in deps.h.
const _: () = assert!(size_of::<LessSafeKey>() <= 576 && align_of::<LessSafeKey>() <= 16);

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_hkdf(
    key: &[u8; 32],
    salt: *const u8,
    salt_len: usize,
    info: *const u8,
    info_len: usize,
    out: &mut [u8; 32],
) {
    let (salt, info) = unsafe { (bytes(salt, salt_len), [bytes(info, info_len)]) };
    hkdf::Salt::new(hkdf::HKDF_SHA256, salt)
        .extract(key)
        .expand(&info, hkdf::HKDF_SHA256)
        .and_then(|derived| derived.fill(out))
        .expect("HKDF-SHA256 yields 32 bytes");
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_aead_init(out: *mut LessSafeKey, chacha: bool, key: &[u8; 32]) {
    let algorithm = if chacha { &aead::CHACHA20_POLY1305 } else { &aead::AES_256_GCM };
    let key = UnboundKey::new(algorithm, key).expect("both ciphers take 32 bytes");
    unsafe { out.write(LessSafeKey::new(key)) };
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_aead_seal(
    key: &LessSafeKey,
    nonce: &[u8; 12],
    aad: *const u8,
    aad_len: usize,
    data: *mut u8,
    len: usize,
) -> bool {
    let (aad, data) = unsafe { (bytes(aad, aad_len), bytes_mut(data, len + TAG_SIZE)) };
    let (text, tag) = data.split_at_mut(len);
    key.seal_in_place_separate_tag(Nonce::assume_unique_for_key(*nonce), Aad::from(aad), text)
        .map(|made| tag.copy_from_slice(made.as_ref()))
        .is_ok()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_aead_open(
    key: &LessSafeKey,
    nonce: &[u8; 12],
    aad: *const u8,
    aad_len: usize,
    data: *mut u8,
    len: usize,
) -> bool {
    let (aad, data) = unsafe { (bytes(aad, aad_len), bytes_mut(data, len)) };
    key.open_in_place(Nonce::assume_unique_for_key(*nonce), Aad::from(aad), data).is_ok()
}
