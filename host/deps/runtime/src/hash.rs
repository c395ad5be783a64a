use ring::digest::{SHA256, digest};
use weir_library::bytes;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_sha256(data: *const u8, len: usize, out: &mut [u8; 32]) {
    out.copy_from_slice(digest(&SHA256, unsafe { bytes(data, len) }).as_ref());
}
