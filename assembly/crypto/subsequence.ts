// The longest common subsequence, by the bit-vector method of Crochemore, Iliopoulos, Pinzon and Reid.
// Row i has a bit for each byte j of `right`. It is 0 where that byte lengthens the answer for the first i bytes of
// `left`, so the whole table takes one bit for each cell, and 64 cells take one step.

import { Bytes } from "../abi/bytes";

/** A run is bytes that follow each other in both strings. */
export class Run {
  constructor(
    public left: i32,
    public right: i32,
    public length: i32,
  ) {}
}

function filled(size: i32, byte: u8): Bytes {
  const bytes = Bytes.allocate(size);
  memory.fill(bytes.start, byte, size);
  return bytes;
}

function tableOf(left: Bytes, right: Bytes, rowSize: i32): Bytes {
  const places = filled(256 * rowSize, 0);
  for (let j = 0; j < right.length; j++) {
    const at = <i32>right.at(j) * rowSize + (j >> 3);
    places.set<u8>(at, <u8>(places.at(at) | (1 << (j & 7))));
  }
  const table = filled((left.length + 1) * rowSize, 0xff);
  for (let i = 0; i < left.length; i++) {
    let carry: u64 = 0;
    for (let at = 0; at < rowSize; at += 8) {
      const above = table.get<u64>(i * rowSize + at);
      const matches = places.get<u64>(<i32>left.at(i) * rowSize + at);
      const partial = above + (above & matches);
      const sum = partial + carry;
      carry = partial < above || sum < partial ? 1 : 0;
      table.set<u64>((i + 1) * rowSize + at, sum | (above & ~matches));
    }
  }
  return table;
}

/** Returns the runs from last to first. Of several answers, it gives the one that Redis gives. */
export function commonRuns(left: Bytes, right: Bytes): Run[] {
  const rowSize = ((right.length + 63) >> 6) << 3;
  const table = tableOf(left, right, rowSize);
  const runs: Run[] = [];
  let i = left.length;
  let j = right.length;
  while (i && j) {
    let length = 0;
    for (; i && j && left.at(i - 1) === right.at(j - 1); i--, j--) length++;
    if (length) runs.push(new Run(i, j, length));
    else if (table.at(i * rowSize + ((j - 1) >> 3)) & (1 << ((j - 1) & 7))) j--;
    else i--;
  }
  return runs;
}
