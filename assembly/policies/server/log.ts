// A policy's log: a capped stream.

import { fail, failLimit } from "../../abi/call";
import { printInteger } from "../../abi/numbers";
import { Text } from "../../abi/text";
import { Writer } from "../../abi/writer";
import { Purpose, seal } from "../../crypto/envelope";
import { Context } from "../../engine/context";
import { writeValue } from "../../json/print";
import { Args, once } from "../../redis/args";
import { Command, requireCommand } from "../../redis/command";
import { EventClass, failWrongType, Key, Kind, Mode } from "../../redis/key";
import { Reply } from "../../redis/reply";
import { DEFAULT_COUNT, readScanCount } from "../../redis/scan-count";
import { Answer } from "../answer";
import { Event } from "../event";
import { Policy } from "../plan";
import { requireInsight } from "./keyspace";
import { entriesAfter, isNamedAsLog, isStream, LOG_SUFFIX, pairsOf } from "./log-entry";

const MAX_ENTRY_SIZE = 1 << 20;

export function isLogged(policy: Policy, rule: i32): bool {
  return (policy.logged & policy.rule(rule).actionBit) !== 0;
}

/** If the policy logs that rule's action. It changes nothing if it fails. */
export function appendToLog(key: Text, event: Event, time: i64, rule: i32, answer: Answer): void {
  const policy = event.policy;
  if (!isLogged(policy, rule)) return;
  const out = new Writer(256);
  out.ascii('{"time":');
  out.append(printInteger(time));
  out.ascii(',"event":');
  writeValue(out, policy.eventName(event.number));
  out.ascii(',"input":');
  writeValue(out, event.fields(true));
  out.ascii(",");
  answer.writeMembers(out);
  out.ascii("}");
  if (out.length > MAX_ENTRY_SIZE) failLimit("an event that is logged is at most 1 MiB");
  requireCommand("XADD");

  const isSealed = Context.program.confidential;
  const line = Text.from(out.bytes());
  const pairs = pairsOf(isSealed ? seal(line, Purpose.Log) : line, isSealed);
  Key.open(key, Mode.Write);
  const id = Key.append(pairs, policy.logSize);
  if (!id) failWrongType(key, "stream that can grow");
  const command = Command.named("XADD", 9)
    .add(key)
    .addWord("MAXLEN")
    .add(Text.ofInteger(policy.logSize))
    .add(id as Text);
  for (let i = 0; i < pairs.length; i++) command.add(pairs[i]);
  command.propagate();
  Key.changed(key, EventClass.Stream, "xadd");
}

/** Replies with ids and lines of JSON. It has reached the end when there are none. */
export function readLog(args: Args): void {
  const key = args.next();
  let after: Text | null = null;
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

  const found: (Text | null)[] = [];
  if (Key.open(key, Mode.Read) !== Kind.None) {
    if (!isStream(key)) failWrongType(key, "stream");
    const entries = entriesAfter(key, after, count ? count : DEFAULT_COUNT);
    let mayOpen = false;
    for (let i = 0; i < entries.length; i++) {
      const entry = entries[i];
      const isSealed = entry.isSealed;
      if (!isSealed && !entry.isPlain) fail(`${entry.describe()} is damaged, or a newer Weir wrote it`);
      if (isSealed && !mayOpen) {
        requireInsight(key.slice(0, key.length - LOG_SUFFIX.length), "reading a sealed log");
        mayOpen = true;
      }
      found.push(entry.id);
      found.push(isSealed ? entry.open() : entry.value);
    }
  }
  Reply.texts(found);
}
