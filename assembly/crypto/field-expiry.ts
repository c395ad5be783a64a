// HSETEX, HGETEX and HGETDEL.

import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { text_order } from "../abi/imports/redis";
import { Mark } from "../abi/mark";
import { Args, integerOf } from "../redis/args";
import { Command, requireCommand } from "../redis/command";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { FieldRequest } from "./field-request";
import { FieldValues } from "./replies";
import { Lifetime } from "./set-options";
import { sealValue } from "./values";
import { admitWork, BATCH_BYTES, workFor } from "./work";

/** Returns the first pair that FNX or FXX refuses, alone, or else all of them. The server gives the same answer for either. */
function decidingPairs(request: FieldRequest): HostBytes[] {
  const pairs = request.items;
  if (!request.ifAllMissing && !request.ifAllPresent) return pairs;
  const isHash = Key.open(request.key, Mode.Read) === Kind.Hash;
  const mark = Mark.here();
  for (let i = 0; i < pairs.length; i += 2) {
    const present = isHash && Key.field(pairs[i]) !== null;
    mark.release();
    if (present ? request.ifAllMissing : request.ifAllPresent) return pairs.slice(i, i + 2);
  }
  return pairs;
}

/** A large write goes to the server in batches, of which the first decides for all. */
export function hsetex(args: Args): void {
  const request = new FieldRequest("HSETEX", args, 2);
  request.dropRepeatedTimes();
  const key = request.key;
  let pairs = request.items;
  let total: i64 = 0;
  for (let i = 0; i < pairs.length; i += 2) total += workFor(pairs[i + 1], key, pairs[i]);
  if (total > BATCH_BYTES) {
    admitWork(total, total - key.length * (pairs.length / 2));
    pairs = decidingPairs(request);
  }
  const mark = Mark.here();
  let answer: i64 = 1;
  for (let at = 0; at < pairs.length && answer; mark.release()) {
    const isFirst = at === 0;
    const batch: HostBytes[] = [];
    for (let work: i64 = 0; at < pairs.length && work <= BATCH_BYTES; at += 2) {
      work += workFor(pairs[at + 1], key, pairs[at]);
      batch.push(pairs[at]);
      batch.push(sealValue(pairs[at + 1], key, pairs[at]));
    }
    const written = request.on(batch, isFirst).run().integerAt(0);
    if (isFirst) answer = written;
  }
  Reply.integer(answer);
}

/** A field that is deleted as it is read has no value the second time. `fields` are consecutive arguments. */
function withoutRepeats(fields: HostBytes[], absent: HostBytes): HostBytes[] {
  const sorted = fields.map<i32>((field: HostBytes) => field.handle);
  sorted.sort((left: i32, right: i32) => text_order(left, right) || left - right);
  const result = fields.slice();
  for (let i = 1; i < sorted.length; i++)
    if (!text_order(sorted[i - 1], sorted[i])) result[sorted[i] - fields[0].handle] = absent;
  return result;
}

function hasPassed(request: FieldRequest): bool {
  const time = request.time;
  if (!time) return false;
  const now = request.lifetime < Lifetime.AtSecond ? 0 : clock_now();
  return integerOf(time) <= (request.lifetime === Lifetime.AtSecond ? now / 1000 : now);
}

/** Has the server judge the words and the key's type, on a field that is not there. Returns that field. */
function rehearse(request: FieldRequest): HostBytes {
  const absent = request.absentField();
  request.on([absent]).runIfPresent();
  return absent;
}

/**
 * The native command would hold every value at once. So the values are sent from the hash, and then `change`, a
 * command that returns none, makes the same change with the same events.
 */
function replyThenChange(request: FieldRequest, shown: HostBytes[], change: string): void {
  requireCommand(change);
  const fields = request.items;
  const time = request.time;
  const command = Command.named(change, 4 + fields.length).add(request.key);
  if (time) command.add(time);
  if (request.lifetime) command.addWord("FIELDS").add(HostBytes.ofInteger(fields.length));
  for (let i = 0; i < fields.length; i++) command.add(fields[i]);
  new FieldValues(request.key, shown).reply();
  command.runIfPresent();
}

function commandFor(lifetime: Lifetime): string {
  if (lifetime === Lifetime.Seconds) return "HEXPIRE";
  if (lifetime === Lifetime.Milliseconds) return "HPEXPIRE";
  if (lifetime === Lifetime.AtSecond) return "HEXPIREAT";
  return lifetime === Lifetime.AtMillisecond ? "HPEXPIREAT" : "HPERSIST";
}

export function hgetex(args: Args): void {
  const request = new FieldRequest("HGETEX", args, 1);
  const absent = rehearse(request);
  const shown = hasPassed(request) ? withoutRepeats(request.items, absent) : request.items;
  if (request.lifetime) replyThenChange(request, shown, commandFor(request.lifetime));
  else new FieldValues(request.key, shown).reply();
}

export function hgetdel(args: Args): void {
  const request = new FieldRequest("HGETDEL", args, 1);
  replyThenChange(request, withoutRepeats(request.items, rehearse(request)), "HDEL");
}
