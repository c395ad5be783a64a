use crate::bytes;
use siphasher::sip::SipHasher24;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_siphash(key0: u64, key1: u64, data: *const u8, len: usize) -> u64 {
    SipHasher24::new_with_keys(key0, key1).hash(unsafe { bytes(data, len) })
}
