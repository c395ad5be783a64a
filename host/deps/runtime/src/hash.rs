use crate::bytes;
use ring::digest::{SHA256, digest};
use siphasher::sip::SipHasher24;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_siphash(key0: u64, key1: u64, data: *const u8, len: usize) -> u64 {
    SipHasher24::new_with_keys(key0, key1).hash(unsafe { bytes(data, len) })
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_sha256(data: *const u8, len: usize, out: &mut [u8; 32]) {
    out.copy_from_slice(digest(&SHA256, unsafe { bytes(data, len) }).as_ref());
}
