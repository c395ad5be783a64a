// An IP address is its 4 or 16 bytes, in network order. A network is an address and one more byte, its prefix length.

import { Bytes, isDigit, sameBytes } from "../abi/bytes";
import { printInteger } from "../abi/numbers";
import { Writer } from "../abi/writer";
import { byteAt, readDigits } from "./digits";

const COLON: u32 = 0x3a;
const POINT: u32 = 0x2e;
/** The length of the longest address, which is six groups and an IPv4 address. */
const MAX_ADDRESS_TEXT = 45;

/** Returns the number, or -1 if it is above `most` or has a leading zero, which some programs take for octal. */
function readNumber(text: Bytes, from: i32, to: i32, most: i32): i32 {
  const count = to - from;
  return count < 1 || count > 3 || (count > 1 && text.at(from) === 0x30) ? -1 : readDigits(text, from, count, most);
}

/** Reads an IPv4 address into `out`. The rest of the text must be four numbers with points between them. */
function readV4(text: Bytes, from: i32, out: usize): bool {
  const end = text.start + text.length;
  let at = text.start + from;
  for (let i = 0; i < 4; i++) {
    const start = at;
    let octet: u32 = 0;
    for (; at < end; at++) {
      const digit = <u32>load<u8>(at) - 0x30;
      if (digit > 9) break;
      if (at > start && !octet) return false;
      octet = 10 * octet + digit;
      if (octet > 255) return false;
    }
    if (at === start) return false;
    store<u8>(out + i, octet);
    if (at === end) return i === 3;
    if (load<u8>(at++) !== POINT) return false;
  }
  return false;
}

function hexValue(byte: u32): i32 {
  if (isDigit(byte)) return byte - 0x30;
  return (byte | 0x20) - 0x61 < 6 ? (byte | 0x20) - 0x57 : -1;
}

function readV6(text: Bytes, out: usize): bool {
  let filled = 0;
  // How many bytes come before "::".
  let gap = byteAt(text, 0) === COLON && byteAt(text, 1) === COLON ? 0 : -1;
  let at = gap ? 0 : 2;
  while (at < text.length) {
    let end = at;
    let group = 0;
    while (hexValue(byteAt(text, end)) >= 0) group = (group << 4) | hexValue(text.at(end++));
    if (byteAt(text, end) === POINT) {
      if (filled > 12 || !readV4(text, at, out + filled)) return false;
      filled += 4;
      break;
    }
    if (end === at || end - at > 4 || filled === 16) return false;
    store<u16>(out + filled, bswap<u16>(<u16>group));
    filled += 2;
    if (end === text.length) break;
    at = end + 1;
    if (text.at(end) !== COLON || at === text.length) return false;
    if (text.at(at) !== COLON) continue;
    if (gap >= 0) return false;
    gap = filled;
    at++;
  }
  if (gap < 0) return filled === 16;
  memory.copy(out + gap + 16 - filled, out + gap, filled - gap);
  memory.fill(out + gap, 0, 16 - filled);
  return filled < 16;
}

/** Parses an address without unmapping it, and leaves room for a prefix length after it. */
function parseAsWritten(text: Bytes): Bytes | null {
  if (text.length > MAX_ADDRESS_TEXT) return null;
  const address = Bytes.allocate(17);
  address.length = readV4(text, 0, address.start) ? 4 : 16;
  return address.length === 4 || readV6(text, address.start) ? address : null;
}

function isMapped(address: Bytes): bool {
  return address.length === 16 && address.get<u64>(0) === 0 && address.get<u32>(8) === 0xffff0000;
}

/**
 * Parses an address, and gives an IPv4-mapped one as IPv4. It returns null for any other text, such as an address with a
 * port or a `%zone`.
 */
export function parseAddress(text: Bytes): Bytes | null {
  const address = parseAsWritten(text);
  return address && isMapped(address) ? address.slice(12, 16) : address;
}

/** Returns the IPv4 address that a translator has put inside an IPv6 one, by RFC 6052 or RFC 2765, or else that IPv6 address. */
export function callerOf(address: Bytes): Bytes {
  const start = bswap(address.get<u64>(0));
  const middle = bswap(address.get<u32>(8));
  const isTranslated = start ? start === 0x0064_ff9b_0000_0000 && !middle : middle === 0xffff_0000;
  return isTranslated ? address.slice(12, 16) : address;
}

/**
 * Parses `address/length`, and keeps the address whole. It returns null for anything else, and for an IPv4-mapped address.
 */
export function parseNetwork(text: Bytes): Bytes | null {
  let slash = text.length - 1;
  while (slash >= 0 && text.length - slash < 4 && text.at(slash) !== 0x2f) slash--;
  if (slash < 0 || text.at(slash) !== 0x2f) return null;
  const network = parseAsWritten(text.slice(0, slash));
  if (!network || isMapped(network)) return null;
  const prefix = readNumber(text, slash + 1, text.length, 8 * network.length);
  network.set<u8>(network.length++, <u8>prefix);
  return prefix < 0 ? null : network;
}

export function addressOf(network: Bytes): Bytes {
  return network.slice(0, network.length - 1);
}

export function prefixOf(network: Bytes): i32 {
  return network.at(network.length - 1);
}

/** Returns the network of that prefix length that holds the address, with zeros after the prefix. */
export function maskAddress(address: Bytes, prefix: i32): Bytes {
  const network = Bytes.allocate(address.length + 1);
  for (let i = 0; i < address.length; i++)
    network.set<u8>(i, <u8>(address.at(i) & (0xff00 >> max(0, min(8, prefix - 8 * i)))));
  network.set<u8>(address.length, <u8>prefix);
  return network;
}

/** Whether the address lies in the network. One of the other family never does. */
export function networkHolds(network: Bytes, address: Bytes): bool {
  const prefix = prefixOf(network);
  const whole = prefix >> 3;
  if (network.length !== address.length + 1 || !sameBytes(network.start, address.start, whole)) return false;
  return !(prefix & 7) || !((network.at(whole) ^ address.at(whole)) >> (8 - (prefix & 7)));
}

function writeV6(out: Writer, address: Bytes): void {
  // The first of the longest runs of zeros is left out, unless it is one group.
  let gap = -1;
  let gapSize = 1;
  for (let i = 0, run = 0; i < 8; i++) {
    run = address.get<u16>(2 * i) ? 0 : run + 1;
    if (run <= gapSize) continue;
    gapSize = run;
    gap = i + 1 - run;
  }
  for (let i = 0; i < 8; i++) {
    if (i === gap) {
      out.ascii("::");
      i += gapSize - 1;
      continue;
    }
    if (i && i !== gap + gapSize) out.byte(COLON);
    out.ascii((<u32>bswap<u16>(address.get<u16>(2 * i))).toString(16));
  }
}

/** Writes an IPv4 address in at most 15 bytes, and returns where it ends. It may overwrite one byte more. */
function putV4(at: usize, address: u32): usize {
  let end = at;
  for (let shift: u32 = 0; shift < 32; shift += 8) {
    const octet = (address >> shift) & 0xff;
    const hundreds = (octet * 41) >> 12;
    const tens = (octet * 205) >> 11;
    const text = (hundreds | ((tens - 10 * hundreds) << 8) | ((octet - 10 * tens) << 16)) + 0x2e303030;
    const skipped = <u32>(octet < 100) + <u32>(octet < 10);
    store<u32>(end, text >> (8 * skipped));
    end += 4 - skipped;
  }
  return end - 1;
}

function writeAddress(address: Bytes): Writer {
  const out = new Writer(44);
  if (address.length === 16) writeV6(out, address);
  else out.endAt(putV4(out.reserve(15), address.get<u32>(0)));
  return out;
}

/** Prints an address in the one spelling of RFC 5952. */
export function printAddress(address: Bytes): Bytes {
  return writeAddress(address).bytes();
}

export function printNetwork(network: Bytes): Bytes {
  const out = writeAddress(addressOf(network));
  out.byte(0x2f);
  out.append(printInteger(prefixOf(network)));
  return out.bytes();
}
