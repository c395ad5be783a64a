// A policy's log: a capped stream. An entry has the field `v`, then `entry` with a line of JSON or `sealed` with its envelope.

import { conceal } from "../../abi/arena";
import { fail, failLimit } from "../../abi/call";
import { printInteger } from "../../abi/numbers";
import { Text } from "../../abi/text";
import { Writer } from "../../abi/writer";
import { failToOpen, headerOf, Purpose, seal, tryOpen } from "../../crypto/envelope";
import { Context } from "../../engine/context";
import { writeValue } from "../../json/print";
import { Args, once } from "../../redis/args";
import { Command, requireCommand } from "../../redis/command";
import { EventClass, failWrongType, Key, Mode } from "../../redis/key";
import { Reply } from "../../redis/reply";
import { DEFAULT_COUNT, readScanCount } from "../../redis/scan-count";
import { Answer } from "../answer";
import { Event } from "../event";
import { requireInsight } from "./keyspace";

const MAX_ENTRY_SIZE = 1 << 20;
const SUFFIX = ":log";
/** An entry's id, and its two fields with their values. */
const LEAVES = 5;
/** A read ends after about this many bytes. It asks for few entries at a time, so as not to pass that by much. */
const STEP_BYTES: i64 = 2 << 20;
const FEW = 8;

/** If the policy logs that rule's action. It changes nothing if it fails. */
export function appendToLog(key: Text, event: Event, time: i64, rule: i32, answer: Answer): void {
  const policy = event.policy;
  if (!(policy.logged & policy.rule(rule).actionBit)) return;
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
  const value = isSealed ? seal(line, Purpose.Log) : line;
  const pairs: StaticArray<Text> = [Text.of("v"), Text.of("1"), Text.of(isSealed ? "sealed" : "entry"), value];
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

function openEntry(key: Text, id: Text, envelope: Text): Text {
  const header = headerOf(envelope);
  const line = tryOpen(envelope, header, Purpose.Log);
  if (!line) failToOpen(`entry ${id.quoted()} of ${key.quoted()}`, header, "it is damaged");
  return line as Text;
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
  const nameSize = key.length - SUFFIX.length;
  if (nameSize < 0 || !key.after(nameSize).read().spells(SUFFIX)) fail("a log's key is its policy's, then :log");

  const found: (Text | null)[] = [];
  let mayOpen = false;
  let bytes: i64 = 0;
  for (let left = count ? count : DEFAULT_COUNT; left > 0 && bytes < STEP_BYTES; left -= FEW) {
    const from = after ? Text.of("(").concat(after) : Text.of("-");
    const range = Command.named("XRANGE").add(key).add(from).addWord("+").addWord("COUNT");
    const leaves = range.add(Text.ofInteger(min(left, FEW))).run();
    for (let at = 0; at < leaves.count; at += LEAVES) {
      const id = leaves.at(at);
      const isKnown =
        at + LEAVES <= leaves.count &&
        leaves
          .at(at + 1)
          .head(2)
          .spells("v") &&
        leaves
          .at(at + 2)
          .head(2)
          .spells("1");
      if (!isKnown) fail(`an entry of ${key.quoted()} is damaged, or a newer Weir wrote it`);
      const isSealed = leaves
        .at(at + 3)
        .head(7)
        .spells("sealed");
      if (isSealed && !mayOpen) {
        requireInsight(key.slice(0, nameSize), "reading a sealed log");
        conceal();
        mayOpen = true;
      }
      found.push(id);
      found.push(isSealed ? openEntry(key, id, leaves.at(at + 4)) : leaves.at(at + 4));
      bytes += leaves.at(at + 4).length;
      after = id;
    }
    if (leaves.count < LEAVES * FEW) break;
  }
  Reply.texts(found);
}
