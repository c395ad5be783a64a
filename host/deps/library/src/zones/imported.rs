//! What `system.rs` gives, from the JavaScript host.

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// Copies the file if it fits, and returns its length, or -1 if it cannot be read.
    fn zone_file(name: *const u8, len: usize, out: *mut u8, room: usize) -> isize;
    pub safe fn seconds() -> u32;
}

pub fn read(name: &str) -> Option<Vec<u8>> {
    let mut data = vec![];
    loop {
        let len = unsafe { zone_file(name.as_ptr(), name.len(), data.as_mut_ptr(), data.len()) };
        let (len, room) = (usize::try_from(len).ok()?, data.len());
        data.resize(len, 0);
        if len <= room {
            return Some(data);
        }
    }
}
