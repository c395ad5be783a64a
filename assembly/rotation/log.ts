// Seals a policy's log again. A stream's entries cannot be changed, and new ones can only follow the last, so it is emptied
// and filled again in one call. The key itself stays, and with it the expiry and the consumer groups.

import { fail, failLimit } from "../abi/call";
import { Mark } from "../abi/mark";
import { Text } from "../abi/text";
import { headerOf, isCurrent, Purpose, seal } from "../crypto/envelope";
import { isNamedAsLog, isStream, LogEntry } from "../policies/server/log-entry";
import { Command, Leaves, requireCommand } from "../redis/command";

const MAX_ENTRIES = 100_000;
const MAX_BYTES: i64 = 64 << 20;
/** The lowest id that XSETID will set as the last deleted. */
const LOWEST = "0-1";

/** For a key that exists. A log that has been renamed is known by its first entry. */
export function isLog(key: Text): bool {
  if (isNamedAsLog(key)) requireCommand("XRANGE");
  if (!isStream(key)) return false;
  const first = LogEntry.after(key, null);
  return isNamedAsLog(key) || (first !== null && first.isSealed);
}

export function isStale(entry: LogEntry): bool {
  return entry.isSealed && !isCurrent(headerOf(entry.value), Purpose.Log);
}

function member(info: Leaves, name: string): Text {
  let at = 0;
  while (
    !info
      .at(at)
      .head(name.length + 1)
      .spells(name)
  )
    at += 2;
  return info.at(at + 1);
}

function failTooLong(key: Text): void {
  failLimit(
    `a log is sealed again whole, up to ${MAX_ENTRIES} entries and 64 MiB: shorten ${key.quoted()} with XTRIM, ` +
      "or keep the old key until its entries have been pushed out",
  );
}

function setLastId(key: Text, id: Text): Command {
  return Command.named("XSETID").add(key).add(id);
}

/** Returns how many entries it changed. */
export function resealLog(key: Text): i32 {
  const needed = ["XTRIM", "XSETID", "XADD"];
  for (let i = 0; i < needed.length; i++) requireCommand(needed[i]);
  const info = Command.named("XINFO").addWord("STREAM").add(key).run();
  if (info.integerAt(1) > MAX_ENTRIES) failTooLong(key);
  const lastId = member(info, "last-generated-id");
  const lastDeleted = member(info, "max-deleted-entry-id");

  const additions: Command[] = [];
  let changed = 0;
  let bytes: i64 = 0;
  for (let entry = LogEntry.after(key, null); entry; entry = LogEntry.after(key, (entry as LogEntry).id)) {
    bytes += entry.size;
    if (bytes > MAX_BYTES) failTooLong(key);
    if (!additions.length && entry.id.read().spells(LOWEST))
      fail(`${entry.describe()} is not Weir's: delete it with XDEL`);
    const leaves = entry.leaves;
    const stale = isStale(entry);
    const addition = Command.named("XADD", 1 + leaves.count).add(key);
    for (let i = 0; i < leaves.count - 1; i++) addition.add(leaves.at(i));
    additions.push(addition.add(stale ? seal(entry.open(), Purpose.Log) : leaves.at(leaves.count - 1)));
    changed += <i32>stale;
  }

  // The last id cannot be set below the last that XDEL took, so that is lowered first.
  const hasGaps = !lastDeleted.read().spells("0-0");
  if (hasGaps) setLastId(key, lastId).addWord("MAXDELETEDID").addWord(LOWEST).run();
  Command.named("XTRIM").add(key).addWord("MAXLEN").addWord("0").run();
  setLastId(key, Text.of(LOWEST)).run();
  const mark = Mark.here();
  for (let i = 0; i < additions.length; i++) {
    additions[i].run();
    mark.release();
  }
  const added = member(info, "entries-added");
  setLastId(key, lastId).addWord("ENTRIESADDED").add(added).addWord("MAXDELETEDID").add(lastDeleted).run();
  return changed;
}
