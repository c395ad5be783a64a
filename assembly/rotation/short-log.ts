// A log that fits in one step is emptied and filled again. The key itself stays, and with it the expiry and the consumer groups.

import { fail } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { entriesAfter, LogEntry } from "../adapters/redis/log-entry";
import { Command } from "../redis/command";
import { additionOf, isStale, requireCommands, restoreHistory, STEP_BYTES, STEP_ENTRIES } from "./log";
import { Info } from "./stream";

/** The lowest id that XSETID will set as the last deleted. */
const LOWEST = "0-1";

/** Seals a log again, which must have entries. It returns how many it changed, or 0 if the log is too long. */
export function resealShortLog(key: HostBytes): i32 {
  requireCommands(["XINFO", "XTRIM", "XSETID", "XADD"]);
  const info = Info.ofStream(key);
  if (info.integer("length") > STEP_ENTRIES) return 0;
  const entries = entriesAfter(key, null, STEP_ENTRIES, STEP_BYTES);
  if (LogEntry.after(key, entries[entries.length - 1].id)) return 0;
  if (entries[0].id.read().spells(LOWEST)) fail(`${entries[0].describe()} is not Weir's: delete it with XDEL`);

  const additions: Command[] = [];
  let changed = 0;
  for (let i = 0; i < entries.length; i++) {
    additions.push(additionOf(entries[i], key));
    changed += <i32>isStale(entries[i]);
  }

  // The last id cannot be set below the last that XDEL took, so that is lowered first.
  if (!info.id("max-deleted-entry-id").isStart)
    Command.named("XSETID").add(key).add(info.text("last-generated-id")).addWord("MAXDELETEDID").addWord(LOWEST).run();
  Command.named("XTRIM").add(key).addWord("MAXLEN").addWord("0").run();
  Command.named("XSETID").add(key).addWord(LOWEST).run();
  for (let i = 0; i < additions.length; i++) additions[i].run();
  restoreHistory(key, info);
  return changed;
}
