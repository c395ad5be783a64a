import { Bytes } from "./bytes";
import { Writer } from "./writer";

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const PAD: u32 = 0x3d;

export function encodeBase64(bytes: Bytes): Bytes {
  const out = new Writer((bytes.length / 3) * 4 + 4);
  for (let at = 0; at < bytes.length; at += 3) {
    const count = min(3, bytes.length - at);
    let group: u32 = 0;
    for (let i = 0; i < count; i++) group |= bytes.at(at + i) << (16 - 8 * i);
    for (let i = 0; i < 4; i++) out.byte(i <= count ? ALPHABET.charCodeAt((group >> (18 - 6 * i)) & 63) : PAD);
  }
  return out.bytes();
}

function digitValue(byte: u32): i32 {
  if (byte - 0x41 < 26) return byte - 0x41;
  if (byte - 0x61 < 26) return byte - 0x61 + 26;
  if (byte - 0x30 < 10) return byte - 0x30 + 52;
  return byte === 0x2b ? 62 : byte === 0x2f ? 63 : -1;
}

/** Padding and white space may follow the digits. Null for anything else. */
export function decodeBase64(text: Bytes): Bytes | null {
  let end = text.length;
  while (end > 0 && (text.at(end - 1) === PAD || text.at(end - 1) <= 0x20)) end--;
  const out = new Writer(end);
  let pending = 0;
  let bits = 0;
  for (let at = 0; at < end; at++) {
    const value = digitValue(text.at(at));
    if (value < 0) return null;
    pending = (pending << 6) | value;
    bits += 6;
    if (bits >= 8) {
      bits -= 8;
      out.byte(pending >> bits);
    }
  }
  return bits < 6 && (pending & ((1 << bits) - 1)) === 0 ? out.bytes() : null;
}
