//! The system's database of time zones, and its clock.

use std::path::PathBuf;
use std::time::UNIX_EPOCH;
use std::{env, fs};

pub fn read(name: &str) -> Option<Vec<u8>> {
    let folder = env::var_os("TZDIR").filter(|folder| !folder.is_empty());
    fs::read(folder.map_or("/usr/share/zoneinfo".into(), PathBuf::from).join(name)).ok()
}

pub fn seconds() -> u32 {
    UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs() as u32)
}
