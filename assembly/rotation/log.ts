// What every way of sealing a policy's log again has in common. A stream's entries cannot be changed, and new ones can only
// follow the last, so the whole log is written again: a short one in place, and a long one by way of a copy.

import { HostBytes } from "../abi/host-bytes";
import { isNamedAsLog, isStream, LogEntry } from "../adapters/redis/log-entry";
import { headerOf, isCurrent, Purpose, seal } from "../crypto/envelope";
import { Command, requireCommand } from "../redis/command";
import { Id, Info } from "./stream";

/** A step takes entries until it has this many, or this many bytes. */
export const STEP_ENTRIES = 250;
export const STEP_BYTES: i64 = 256 << 10;

/** Whether a key, which must exist, is a policy's log. A log that has been renamed is known by its first entry. */
export function isLog(key: HostBytes): bool {
  if (isNamedAsLog(key)) requireCommand("XRANGE");
  if (!isStream(key)) return false;
  const first = LogEntry.after(key, null);
  return isNamedAsLog(key) || (first !== null && first.isSealed);
}

export function isStale(entry: LogEntry): bool {
  return entry.isSealed && !isCurrent(headerOf(entry.value), Purpose.Log);
}

export function requireCommands(names: string[]): void {
  for (let i = 0; i < names.length; i++) requireCommand(names[i]);
}

/** Returns the id of a stream's first entry, or null if it is empty. */
export function firstIdOf(key: HostBytes): Id | null {
  const first = LogEntry.after(key, null);
  return first ? Id.of(first.id) : null;
}

/** Returns the command that adds an entry to a stream, with its own id and under the first key. */
export function additionOf(entry: LogEntry, stream: HostBytes): Command {
  const leaves = entry.leaves;
  const addition = Command.named("XADD", 1 + leaves.count).add(stream);
  for (let i = 0; i < leaves.count - 1; i++) addition.add(leaves.at(i));
  return addition.add(isStale(entry) ? seal(entry.open(), Purpose.Log) : leaves.at(leaves.count - 1));
}

/** Gives a stream the last id, the count of additions and the last deleted id that `info` has. */
export function restoreHistory(stream: HostBytes, info: Info): void {
  const command = Command.named("XSETID").add(stream).add(info.text("last-generated-id"));
  command.addWord("ENTRIESADDED").add(info.text("entries-added"));
  command.addWord("MAXDELETEDID").add(info.text("max-deleted-entry-id")).run();
}
