// The byte that says what a stored section of a feature holds. Its low four bits and its top bit are the kind's code, and the
// three between them are the horizon's. The codes are part of the stored format, so one is never given to anything else.

/** A code is below these. No kind has the code 0. */
export const KIND_CODES = 32;
export const HORIZON_CODES = 8;

export function tagOf(kind: u32, horizon: u32): u32 {
  return (kind & 15) | (horizon << 4) | ((kind >> 4) << 7);
}

export function kindCodeIn(tag: u32): u32 {
  return (tag & 15) | ((tag >> 7) << 4);
}

export function horizonCodeIn(tag: u32): u32 {
  return (tag >> 4) & 7;
}
