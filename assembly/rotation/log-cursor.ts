// How far one caller has got with a log. The server keeps nothing about callers, so several can share the work on a copy.

import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { parseSmallWhole } from "../abi/numbers";
import { Id } from "./stream";

/** The stage that a caller has reached in sealing a log again. */
export const enum Phase {
  Reading,
  Copying,
  /** The caller is copying, and comparing all of the groups' pending entries. */
  Sweeping,
  /** The caller is copying, and has made that comparison once. */
  Swept,
  /** The log has been replaced, and is being told of the acknowledgements that its copy missed. */
  Acknowledging,
}

/** Why some work had to be done again. */
export const enum Setback {
  None,
  LostCopy,
  Traffic,
  Memory,
}

const MAX_SIZE = 256;
const PARTS = 8;

function failCursor(): void {
  fail("invalid cursor");
}

function idIn(part: string): Id {
  const id = Id.parse(Bytes.of(part));
  if (!id) failCursor();
  return id as Id;
}

function numberIn(part: string, most: i32 = i32.MAX_VALUE): i32 {
  const bytes = Bytes.of(part);
  const number = parseSmallWhole(bytes.start, bytes.length);
  if (number < 0 || number > most) failCursor();
  return number;
}

/**
 * One caller's place in the work. While a caller is only reading the log, and has not had to go back, its cursor is an
 * entry's id.
 */
export class LogCursor {
  /** The last entry that it has read. */
  read: Id = new Id();
  /** The last entry that a reply has counted, so that none is counted twice. */
  counted: Id = new Id();
  phase: Phase = Phase.Reading;
  setbacks: i32 = 0;
  lastSetback: Setback = Setback.None;
  /** The group whose pending entries are being compared one by one, and the last that has been. */
  sweptGroup: i32 = 0;
  swept: Id = new Id();
  /** The last entry of the copy that has been looked for in the log. */
  pruned: Id = new Id();

  static of(text: HostBytes | null): LogCursor {
    const cursor = new LogCursor();
    const parts = text ? text.head(MAX_SIZE).toString().split(":") : ["0"];
    if (parts.length === 1) {
      cursor.counted = idIn(parts[0].includes("-") ? parts[0] : `${parts[0]}-0`);
      cursor.read = cursor.counted;
      return cursor;
    }
    if (parts.length !== PARTS) failCursor();
    cursor.read = idIn(parts[0]);
    cursor.counted = idIn(parts[1]);
    cursor.phase = numberIn(parts[2], Phase.Acknowledging);
    cursor.setbacks = numberIn(parts[3]);
    cursor.lastSetback = numberIn(parts[4], Setback.Memory);
    cursor.sweptGroup = numberIn(parts[5]);
    cursor.swept = idIn(parts[6]);
    cursor.pruned = idIn(parts[7]);
    return cursor;
  }

  get text(): HostBytes {
    if (this.phase === Phase.Reading && !this.setbacks) return this.read.text;
    const place = `${this.read.toString()}:${this.counted.toString()}:${this.phase}`;
    const sweeps = `${this.sweptGroup}:${this.swept.toString()}:${this.pruned.toString()}`;
    return HostBytes.of(`${place}:${this.setbacks}:${this.lastSetback}:${sweeps}`);
  }

  /** Moves on to an entry. It returns true if no reply has counted it. */
  pass(id: Id): bool {
    this.read = id;
    if (!id.follows(this.counted)) return false;
    this.counted = id;
    return true;
  }

  noteSetback(cause: Setback): void {
    this.setbacks++;
    this.lastSetback = cause;
  }

  /** Goes back to the log's first entry and its first group. */
  begin(phase: Phase): void {
    this.phase = phase;
    this.read = new Id();
    this.swept = new Id();
    this.pruned = new Id();
    this.sweptGroup = 0;
  }
}
