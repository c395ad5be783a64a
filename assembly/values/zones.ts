// A zone is known by its text: an IANA name in any letter case, or a fixed offset such as `+05:30`.

import { Bytes } from "../abi/bytes";
import { zone_offset } from "../abi/imports/core";
import { NO_OFFSET, parseOffset } from "./timestamps";

/** Returns the seconds east of UTC at that second since 1970, or `NO_OFFSET` if there is no such zone. */
export function zoneOffset(zone: Bytes, seconds: i64): i32 {
  if (zone.spells("UTC")) return 0;
  const fixed = parseOffset(zone, 0);
  return fixed !== NO_OFFSET ? fixed : zone_offset(zone.start, zone.length, seconds);
}

export function zoneExists(zone: Bytes): bool {
  return zoneOffset(zone, 0) !== NO_OFFSET;
}
