//! Time zones. A name is only ever looked up in a database's own list of zones, never used as a path,
//! and only zones from that list are cached.

use crate::bytes;
use jiff::Timestamp;
use jiff::tz::{self, TimeZone, TimeZoneDatabase};

const NO_ZONE: i32 = i32::MIN;
const MAX_NAME: usize = 64;
/// These lie among the system's zones, but differ from machine to machine or count leap seconds.
const NOT_ZONES: [&str; 4] = ["localtime", "posix", "right/", "etc/unknown"];

fn find(name: &[u8]) -> Option<TimeZone> {
    let starts_with =
        |word: &str| name.get(..word.len()).is_some_and(|head| head.eq_ignore_ascii_case(word.as_bytes()));
    if name.len() > MAX_NAME || NOT_ZONES.into_iter().any(starts_with) {
        return None;
    }
    let name = str::from_utf8(name).ok()?;
    // Some systems have no database, and some leave out old names such as US/Central.
    tz::db().get(name).or_else(|_| TimeZoneDatabase::bundled().get(name)).ok()
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_zone_offset(name: *const u8, len: usize, seconds: i64) -> i32 {
    let nearest = if seconds < 0 { Timestamp::MIN } else { Timestamp::MAX };
    let instant = Timestamp::from_second(seconds).unwrap_or(nearest);
    find(unsafe { bytes(name, len) }).map_or(NO_ZONE, |zone| zone.to_offset(instant).seconds())
}
