// One step of CRYPTO.RESEAL on a policy's log. Steps read the log until one meets an entry under an old key.

import { fail, failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { entriesAfter, LogEntry } from "../adapters/redis/log-entry";
import { isStale, STEP_BYTES, STEP_ENTRIES } from "./log";
import { acknowledgeStep, LogCopy } from "./log-copy";
import { LogCursor, Phase, Setback } from "./log-cursor";
import { resealShortLog } from "./short-log";
import { Id } from "./stream";

const MOST_SETBACKS = 8;
/** Reading costs less than copying. */
const READ_ENTRIES = 2 * STEP_ENTRIES;
const READ_BYTES = 2 * STEP_BYTES;

function failSetBack(key: HostBytes, cause: Setback): void {
  const subject = `${key.quoted()} cannot be sealed again now`;
  if (cause === Setback.Memory) failWith(`OOM ${subject}: there is no room under maxmemory for a copy of it`);
  if (cause === Setback.LostCopy) fail(`${subject}: its copy keeps being deleted or evicted`);
  fail(`${subject}: it changes faster than the steps can follow`);
}

/** One call's work on a log, which reads, copies or acknowledges as the cursor's phase says. */
export class LogStep {
  /** The entries that the reply is to count, and how many were changed or are to be. */
  counted: LogEntry[] = [];
  changed: i32 = 0;
  private cursor: LogCursor;

  constructor(
    private key: HostBytes,
    cursor: HostBytes | null,
    private dryRun: bool,
  ) {
    this.cursor = LogCursor.of(cursor);
  }

  /** Returns the next cursor. */
  run(count: i32): HostBytes {
    const cursor = this.cursor;
    if (cursor.phase !== Phase.Reading && this.dryRun) fail("invalid cursor");
    if (cursor.setbacks >= MOST_SETBACKS || cursor.lastSetback === Setback.Memory)
      failSetBack(this.key, cursor.lastSetback);
    let isDone: bool;
    if (cursor.phase === Phase.Reading) isDone = this.read(count);
    else if (cursor.phase === Phase.Acknowledging) isDone = acknowledgeStep(this.key, cursor);
    else isDone = new LogCopy(this.key, cursor).step(this.counted);
    if (!this.changed) for (let i = 0; i < this.counted.length; i++) this.changed += <i32>isStale(this.counted[i]);
    return isDone ? HostBytes.of("0") : cursor.text;
  }

  /** Reads the next entries, and returns true at the end of the log. */
  private read(count: i32): bool {
    const cursor = this.cursor;
    const entries = entriesAfter(this.key, cursor.read.text, min(count, READ_ENTRIES), READ_BYTES);
    let hasStale = false;
    for (let i = 0; i < entries.length; i++) {
      if (entries[i].isSealed) entries[i].open();
      if (isStale(entries[i])) hasStale = true;
      if (cursor.pass(Id.of(entries[i].id))) this.counted.push(entries[i]);
    }
    if (hasStale && !this.dryRun) {
      this.changed = resealShortLog(this.key);
      if (!this.changed) {
        new LogCopy(this.key, cursor).begin();
        return false;
      }
    }
    return !LogEntry.after(this.key, cursor.read.text);
  }
}
