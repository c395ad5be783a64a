// What a help desk can do with one subject.

import { Bytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { INVALID_ID, INVALID_ID_PART, NO_SUCH_MARK, NO_SUCH_SUBJECT } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Kind } from "../../engine/dialects/cel/types";
import { parse } from "../../json/parse";
import { print } from "../../json/print";
import { Slots } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { addressOf, callerOf, parseNetwork, prefixOf } from "../../values/addresses";
import { NOTHING } from "../model/encoding";
import { Marks } from "../model/features/marks";
import { shownValue } from "../model/features/tracks";
import { Feature, Field, nodeAt, Policy, Subject, textAt } from "../model/plan";
import { describe, textAsField, toText } from "../model/typed";
import { withReservations } from "../state/reservations";
import { SubjectState } from "../state/subject-state";
import { MAX_ID_SIZE, subjectKey } from "./keys";

export function subjectCalled(policy: Policy, name: Bytes): Subject {
  for (let i = 0; i < policy.subjectCount; i++)
    if (textAt(policy.subject(i).name).equals(name)) return policy.subject(i);
  NO_SUCH_SUBJECT.fail(name.quoted());
  return policy.subject(0);
}

/** The id of a subject with several fields is their text with bars between, or a JSON array if that would be ambiguous. */
function partsOf(id: Bytes, count: i32): Bytes[] {
  if (count === 1) return [id];
  const parts: Bytes[] = [];
  const array = id.length && id.at(0) === 0x5b ? parse(HostBytes.from(id), id.length) : null;
  if (array) for (let i = 0; i < array.length; i++) parts.push(toText(array.item(i)));
  else
    for (let start = 0, at = 0; at <= id.length; at++) {
      if (at < id.length && id.at(at) !== 0x7c) continue;
      parts.push(id.slice(start, at));
      start = at + 1;
    }
  if (parts.length !== count)
    INVALID_ID.fail(`has ${count} parts with | between them; if one has a | of its own, give them as a JSON array`);
  return parts;
}

function failPart(field: Field, wanted: string): void {
  INVALID_ID_PART.fail(`${textAt(field.name).quoted()} must be ${wanted}`);
}

/** An address may be given as the network that its key shows, or as any part of that. */
function readPart(subject: Subject, field: Field, part: Bytes): Value | null {
  const network = field.kind === Kind.Ip ? parseNetwork(part) : null;
  if (!network) return textAsField(field, part);
  const written = addressOf(network);
  const address = written.length === 4 ? written : callerOf(written);
  const size = address.length === 4 ? subject.prefix4 : subject.prefix6;
  if (prefixOf(network) - 8 * (written.length - address.length) < size)
    failPart(field, `an IP address, or a network no wider than the /${size} that this subject counts`);
  return Value.ofBytes(Type.Address, address);
}

/** The id is normalised as the input would be. */
export function keyOfId(name: Bytes, policy: Policy, subject: Subject, id: HostBytes): HostBytes {
  if (id.length > 8 * MAX_ID_SIZE) failLimit(`a subject's id is at most ${MAX_ID_SIZE} bytes`);
  const parts = partsOf(id.read(), subject.byCount);
  for (let i = 0; i < subject.byCount; i++) {
    const field = policy.field(policy.number<i32>(subject.by, i));
    const value = readPart(subject, field, parts[i]);
    if (!value || value.is(Type.Null)) failPart(field, describe(field));
    Slots.fill(field.slot, value);
  }
  return subjectKey(name, policy, subject) as HostBytes;
}

/** JSON of its counts, sums, distinct counts and marks. */
export function describeSubject(stored: SubjectState, now: i64): Bytes {
  const history = withReservations(stored);
  const subject = history.subject;
  const values = Value.object(subject.endTrack - subject.firstTrack);
  for (let index = subject.firstTrack; index < subject.endTrack; index++) {
    const track = history.policy.track(index);
    if (track.includesEvent || track.feature === Feature.Mark)
      values.define(nodeAt(track.name), shownValue(track, history.state(index), 0, now));
  }
  return print(values);
}

/** A duration of 0 lifts it, and restarts its list. Returns the milliseconds that it had left. */
export function setMark(history: SubjectState, name: Bytes, duration: i64, now: i64): i64 {
  for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
    const track = history.policy.track(index);
    if (track.feature !== Feature.Mark || !textAt(track.name).equals(name)) continue;
    const state = history.state(index);
    history.set(index, duration ? Marks.setFor(track, state, duration, now) : NOTHING);
    return Marks.left(state, now);
  }
  NO_SUCH_MARK.fail(name.quoted());
  return 0;
}
