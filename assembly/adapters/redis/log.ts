// REDISRULE.LOG: reads a policy's log.

import { fail } from "../../abi/call";
import { DENIED } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { LOG_SUFFIX } from "../../policies/service/keys";
import { Args, once } from "../../redis/args";
import { requireCommand } from "../../redis/command";
import { failWrongType, Key, Kind, Mode } from "../../redis/key";
import { Reply } from "../../redis/reply";
import { DEFAULT_COUNT, readScanCount } from "../../redis/scan-count";
import { requireRevealRight } from "./keyspace";
import { entriesAfter, isNamedAsLog, isStream } from "./log-entry";

/** Replies with ids and lines of JSON. It has reached the end when there are none. */
export function readLog(args: Args): void {
  const key = args.next();
  let after: HostBytes | null = null;
  let count = 0;
  while (args.remaining) {
    const word = args.word();
    if (word.is("COUNT")) count = readScanCount(args, count);
    else if (word.is("AFTER")) {
      once(after !== null, "AFTER");
      after = args.next("AFTER");
    } else fail(`unknown keyword ${word.quoted()}`);
  }
  if (!isNamedAsLog(key)) fail("a log's key is its policy's, then :log");
  requireCommand("XRANGE");

  const found: (HostBytes | null)[] = [];
  if (Key.open(key, Mode.Read) !== Kind.None) {
    if (!isStream(key)) failWrongType(key, "stream");
    const entries = entriesAfter(key, after, count ? count : DEFAULT_COUNT);
    let mayOpen = false;
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      const isSealed = entry.isSealed;
      if (!isSealed && !entry.isPlain) fail(`${entry.describe()} is damaged, or a newer Weir wrote it`);
      if (isSealed && !mayOpen) {
        requireRevealRight(key.slice(0, key.length - LOG_SUFFIX.length), DENIED.about(" reading a sealed log"));
        mayOpen = true;
      }
      found.push(entry.id);
      found.push(isSealed ? entry.open() : entry.value);
    }
  }
  Reply.texts(found);
}
