// Adds events to a policy's log, which is a stream with a bound in entries and a bound in bytes.
//
// Redis does not say how many bytes a stream holds. So the second number of each entry's id counts the bytes that have been
// logged up to the entry's end, and the difference between two ids is the size of what lies between them.

import { failLimit } from "../../abi/call";
import { ADDS_TO_SEALED_LOG } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { printInteger } from "../../abi/numbers";
import { Writer } from "../../abi/writer";
import { Purpose, seal } from "../../crypto/envelope";
import { writeValue } from "../../json/print";
import { Policy } from "../../policies/model/plan";
import { Answer } from "../../policies/state/answer";
import { Event } from "../../policies/state/event";
import { Command, requireCommand } from "../../redis/command";
import { EntryId, EventClass, failWrongType, Key, Mode } from "../../redis/key";
import { requireRevealRight } from "./keyspace";
import { pairsOf } from "./log-entry";

const MAX_ENTRY_SIZE = 1 << 20;
/** One call drops at most this many entries for their size. That is more than the largest entry can push out. */
const MAX_DROPPED = 16_384;
/** A second number above this is no count of ours, and adding to it could overflow. */
const MAX_OFFSET: u64 = 1 << 62;

export function isLogged(policy: Policy, rule: i32): bool {
  return (policy.logged & policy.rule(rule).actionBit) !== 0;
}

/** Returns the event's line of JSON, and refuses an event that is too large for the log. */
export function logLine(event: Event, time: i64, answer: Answer): HostBytes {
  const out = new Writer(256);
  out.ascii('{"time":');
  out.append(printInteger(time));
  out.ascii(',"event":');
  writeValue(out, event.policy.eventName(event.number));
  out.ascii(',"input":');
  writeValue(out, event.fields(true));
  out.ascii(",");
  answer.writeMembers(out);
  out.ascii("}");
  if (out.length > MAX_ENTRY_SIZE) failLimit("an event that is logged is at most 1 MiB");
  return HostBytes.from(out.bytes());
}

/** Returns the id for an entry of that size in the open log. */
function nextId(now: i64, size: i64): EntryId {
  const id = new EntryId();
  id.time = now;
  id.sequence = size;
  const newest = Key.entryIds(1, true);
  if (!newest.count) return id;
  const last = newest.at(0);
  const isCounting = last.sequence <= MAX_OFFSET;
  id.time = max(id.time, last.time + <u64>!isCounting);
  if (isCounting) id.sequence += last.sequence;
  return id;
}

/** Counts the open log's oldest entries that have `most` bytes or more after them, once the count has reached `end`. */
function countPushedOut(end: u64, most: u64): i32 {
  if (end < most) return 0;
  for (let asked = 4; asked <= MAX_DROPPED; asked *= 8) {
    const oldest = Key.entryIds(asked, false);
    let count = 0;
    // A number beyond `end` dates from before the count last started. The difference then wraps, and the entry goes too.
    while (count < oldest.count && end - oldest.at(count).sequence >= most) count++;
    if (count < asked) return count;
  }
  return MAX_DROPPED;
}

function endsSealed(): bool {
  const field = Key.newestField(1);
  return field !== null && field.head(8).spells("sealed");
}

/**
 * Logs the event if the policy logs that rule's action, and changes nothing if it fails. `untrusted` is the policy's name if
 * the caller could have written the policy, and so could use it to empty or forge a confidential policy's log.
 */
export function appendToLog(
  key: HostBytes,
  event: Event,
  time: i64,
  rule: i32,
  answer: Answer,
  untrusted: HostBytes | null,
): void {
  const policy = event.policy;
  if (!isLogged(policy, rule)) return;
  const line = logLine(event, time, answer);
  requireCommand("XADD");
  const isSealed = policy.isConfidential;
  const value = isSealed ? seal(line, Purpose.Log) : line;
  const pairs = pairsOf(value, isSealed);

  Key.open(key, Mode.Write);
  if (untrusted && endsSealed()) requireRevealRight(untrusted, ADDS_TO_SEALED_LOG);
  const wanted = nextId(event.now, value.length);
  const pushedOut = countPushedOut(wanted.sequence, policy.logBytes);
  const most = pushedOut ? min(policy.logSize, Key.length() + 1 - pushedOut) : policy.logSize;
  const id = Key.append(pairs, most, wanted);
  if (!id) failWrongType(key, "stream that can grow");
  const command = Command.named("XADD", 9)
    .add(key)
    .addWord("MAXLEN")
    .add(HostBytes.ofInteger(most))
    .add(id as HostBytes);
  for (let i = 0; i < pairs.length; i++) command.add(pairs[i]);
  command.propagate();
  Key.changed(key, EventClass.Stream, "xadd");
}
