// An entry of a policy's log: the field `v`, then `entry` with a line of JSON or `sealed` with its envelope.

import { conceal } from "../../abi/arena";
import { HostBytes } from "../../abi/host-bytes";
import { failToOpen, headerOf, Purpose, tryOpen } from "../../crypto/envelope";
import { LOG_SUFFIX } from "../../policies/service/keys";
import { Command, Leaves } from "../../redis/command";

/** Redis refuses a range that starts after it. */
const GREATEST_ID = "18446744073709551615-18446744073709551615";

export function isNamedAsLog(key: HostBytes): bool {
  return (
    key.length >= LOG_SUFFIX.length &&
    key
      .after(key.length - LOG_SUFFIX.length)
      .read()
      .spells(LOG_SUFFIX)
  );
}

export function pairsOf(value: HostBytes, isSealed: bool): StaticArray<HostBytes> {
  return [HostBytes.of("v"), HostBytes.of("1"), HostBytes.of(isSealed ? "sealed" : "entry"), value];
}

/** Asks for one entry at a time, as a reply's leaves do not show where each of several would end. */
function next(key: HostBytes, after: HostBytes | null): Command {
  const from = after ? HostBytes.of("(").concat(after) : HostBytes.of("-");
  return Command.named("XRANGE").add(key).add(from).addWord("+").addWord("COUNT").addWord("1");
}

/** Whether a key that exists is a stream. */
export function isStream(key: HostBytes): bool {
  return next(key, null).attempt() !== null;
}

/** Any entry of a stream. It may be someone else's. */
export class LogEntry {
  constructor(
    private key: HostBytes,
    /** Its id, then its fields and their values. */
    public leaves: Leaves,
  ) {}

  /** Returns the entry after `id`, or the first if there is no `id`. At the end it returns null. */
  static after(key: HostBytes, id: HostBytes | null): LogEntry | null {
    if (id && id.head(GREATEST_ID.length + 1).spells(GREATEST_ID)) return null;
    const leaves = next(key, id).run();
    return leaves.count ? new LogEntry(key, leaves) : null;
  }

  private says(index: i32, word: string): bool {
    return this.leaves
      .at(index)
      .head(word.length + 1)
      .spells(word);
  }

  private has(field: string): bool {
    return this.leaves.count === 5 && this.says(1, "v") && this.says(2, "1") && this.says(3, field);
  }

  get id(): HostBytes {
    return this.leaves.at(0);
  }

  get isPlain(): bool {
    return this.has("entry");
  }

  get isSealed(): bool {
    return this.has("sealed");
  }

  get value(): HostBytes {
    return this.leaves.at(4);
  }

  get size(): i64 {
    let size: i64 = 0;
    for (let i = 1; i < this.leaves.count; i++) size += this.leaves.at(i).length;
    return size;
  }

  describe(): string {
    return `entry ${this.id.quoted()} of ${this.key.quoted()}`;
  }

  /** Returns the line in a sealed entry. */
  open(): HostBytes {
    const header = headerOf(this.value);
    conceal();
    const line = tryOpen(this.value, header, Purpose.Log);
    if (!line) failToOpen(this.describe(), header, "it is damaged");
    return line as HostBytes;
  }
}

/** A step ends after about this many bytes. */
const STEP_BYTES: i64 = 2 << 20;

/** Returns up to `count` entries. There are none only at the end. */
export function entriesAfter(
  key: HostBytes,
  id: HostBytes | null,
  count: i32,
  mostBytes: i64 = STEP_BYTES,
): LogEntry[] {
  const entries: LogEntry[] = [];
  for (let bytes: i64 = 0; entries.length < count && bytes < mostBytes;) {
    const entry = LogEntry.after(key, entries.length ? entries[entries.length - 1].id : id);
    if (!entry) break;
    entries.push(entry);
    bytes += entry.size;
  }
  return entries;
}
