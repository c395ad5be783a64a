// A companion is a key in which Weir keeps something about another key. Its name starts with the other's, so that an ACL
// pattern for a prefix covers both, and ends with four letters that put it in the same slot of a cluster.

import { Bytes } from "../abi/bytes";
import { failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { Writer } from "../abi/writer";
import { Command } from "./command";
import { isCluster } from "./shards";

export const SLOT_LETTERS = 4;
const SLOTS: u32 = 16384;
/** A key's slot is the remainder of its CRC-16/XMODEM, whose polynomial this is. */
const POLYNOMIAL: u32 = 0x11021;
const A: u32 = 0x61;
const ALPHABET: u32 = 26;

function withByte(crc: u32, byte: u32): u32 {
  let next = crc ^ (byte << 8);
  for (let bit = 0; bit < 8; bit++) next = (next << 1) ^ ((next >> 15) * POLYNOMIAL);
  return next;
}

function crcOf(bytes: Bytes, initial: u32): u32 {
  let crc = initial;
  for (let i = 0; i < bytes.length; i++) crc = withByte(crc, bytes.at(i));
  return crc;
}

/** Returns the CRC that two zero bytes would turn into this one. XOR it with any CRC to get the two bytes that do so for that. */
function rewound(crc: u32): u32 {
  let earlier = crc;
  for (let bit = 0; bit < 16; bit++) earlier = (earlier ^ ((earlier & 1) * POLYNOMIAL)) >> 1;
  return earlier;
}

function hasHashTag(name: Bytes): bool {
  let open = 0;
  while (open < name.length && name.at(open) !== 0x7b) open++;
  for (let i = open + 1; i < name.length; i++) if (name.at(i) === 0x7d) return i > open + 1;
  return false;
}

/** Returns the first four letters, in alphabetical order, that take a name with this CRC to the slot. Every slot has some. */
function lettersTo(slot: u32, crc: u32): u32 {
  const goals = new StaticArray<u32>(0x10000 / SLOTS);
  for (let i = 0; i < goals.length; i++) goals[i] = rewound(slot + i * SLOTS);
  for (let first = A; first < A + ALPHABET; first++) {
    const afterFirst = withByte(crc, first);
    for (let second = A; second < A + ALPHABET; second++) {
      const afterSecond = withByte(afterFirst, second);
      let least = u32.MAX_VALUE;
      for (let i = 0; i < goals.length; i++) {
        const pair = afterSecond ^ unchecked(goals[i]);
        if ((pair >> 8) - A < ALPHABET && (pair & 0xff) - A < ALPHABET) least = min(least, pair);
      }
      if (least !== u32.MAX_VALUE) return (first << 24) | (second << 16) | least;
    }
  }
  return unreachable();
}

/** Returns the key's name, then `infix`, which has no brace, and then the letters. The caller has checked the name's length. */
export function companionOf(key: HostBytes, infix: string): HostBytes {
  const name = key.read();
  const out = new Writer(name.length + infix.length + SLOT_LETTERS);
  out.append(name);
  out.ascii(infix);
  if (hasHashTag(name)) out.ascii("aaaa");
  else {
    const crc = crcOf(name, 0);
    out.put<u32>(bswap(lettersTo(crc % SLOTS, crcOf(out.bytes().slice(name.length, out.length), crc))));
  }
  return HostBytes.from(out.bytes());
}

/** While their slot is moving, a key that is missing here may be on the other node, and must not be made a second time. */
export function requireTogether(key: HostBytes, companion: HostBytes): void {
  const both = Command.named("EXISTS").add(key).add(companion);
  if (isCluster() && !both.runIfPresent()) failWith(`TRYAGAIN the slot of ${key.quoted()} is moving to another node`);
}
