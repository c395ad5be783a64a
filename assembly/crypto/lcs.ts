import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { fail, failLimit } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { Args, integerOf } from "../redis/args";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { loadString } from "./string-store";
import { commonRuns, Run } from "./subsequence";

/** The product is where Redis stops by default. Together they keep the tables under 56 MiB. */
const MOST_BYTES: i64 = 1 << 20;
const MOST_CELLS: i64 = 1 << 27;

class LcsOptions {
  lengthOnly: bool = false;
  indexes: bool = false;
  withLengths: bool = false;
  shortest: i64 = 0;

  constructor(args: Args) {
    while (args.remaining) {
      const word = args.word();
      if (word.is("LEN")) this.lengthOnly = true;
      else if (word.is("IDX")) this.indexes = true;
      else if (word.is("WITHMATCHLEN")) this.withLengths = true;
      else if (word.is("MINMATCHLEN") && args.remaining) this.shortest = integerOf(args.next());
      else fail("syntax error");
    }
    if (this.lengthOnly && this.indexes) fail("If you want both the length and indexes, please just use IDX.");
  }
}

function requireString(key: HostBytes): HostBytes {
  if (Key.open(key, Mode.Read) > Kind.String) fail("The specified keys must contain string values");
  return key;
}

function replyRange(start: i32, length: i32): void {
  Reply.array(2);
  Reply.integer(start);
  Reply.integer(start + length - 1);
}

function replyIndexes(runs: Run[], length: i32, options: LcsOptions): void {
  const shown: Run[] = [];
  for (let i = 0; i < runs.length; i++) if (runs[i].length >= options.shortest) shown.push(runs[i]);
  Reply.map(2);
  Reply.label("matches");
  Reply.array(shown.length);
  for (let i = 0; i < shown.length; i++) {
    const run = shown[i];
    Reply.array(options.withLengths ? 3 : 2);
    replyRange(run.left, run.length);
    replyRange(run.right, run.length);
    if (options.withLengths) Reply.integer(run.length);
  }
  Reply.label("len");
  Reply.integer(length);
}

function joined(runs: Run[], length: i32, left: Bytes): Bytes {
  const bytes = Bytes.allocate(length);
  for (let i = 0, end = length; i < runs.length; i++) {
    end -= runs[i].length;
    memory.copy(bytes.start + end, left.start + runs[i].left, runs[i].length);
  }
  return bytes;
}

export function lcs(args: Args): void {
  const leftKey = requireString(args.next());
  const rightKey = requireString(args.next());
  const options = new LcsOptions(args);
  const first = loadString(leftKey, Mode.Read);
  const second = loadString(rightKey, Mode.Read);
  conceal();
  let left = Bytes.allocate(0);
  let runs: Run[] = [];
  if (first && second && first.length && second.length) {
    if (max(first.length, second.length) > MOST_BYTES || first.length * second.length > MOST_CELLS)
      failLimit(`LCS takes strings of at most 1 MiB, whose lengths multiply to at most ${MOST_CELLS}`);
    left = first.read();
    runs = commonRuns(left, second.read());
  }
  let length = 0;
  for (let i = 0; i < runs.length; i++) length += runs[i].length;
  if (options.indexes) replyIndexes(runs, length, options);
  else if (options.lengthOnly) Reply.integer(length);
  else Reply.bytes(joined(runs, length, left));
}
