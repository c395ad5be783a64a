// Finds a subject from its name and its id, as a person gives them.

import { Bytes } from "../../abi/bytes";
import { failLimit } from "../../abi/call";
import { INVALID_ID, INVALID_ID_PART, NO_SUCH_SUBJECT } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Kind } from "../../engine/dialects/cel/types";
import { parse } from "../../json/parse";
import { Slots } from "../../json/slots";
import { Type, Value } from "../../json/value";
import { addressOf, callerOf, parseNetwork, prefixOf } from "../../values/addresses";
import { textAsField, typeFor } from "../model/inputs/input";
import { Field, Policy, Subject } from "../model/plan";
import { toText } from "../model/typed";
import { MAX_ID_SIZE, subjectKey } from "./keys";

export function subjectCalled(policy: Policy, name: Bytes): Subject {
  for (let i = 0; i < policy.subjectCount; i++)
    if (policy.text(policy.subject(i).name).equals(name)) return policy.subject(i);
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

function failPart(policy: Policy, field: Field, wanted: string): void {
  INVALID_ID_PART.fail(`${policy.text(field.name).quoted()} must be ${wanted}`);
}

/** An address may be given as the network that its key shows, or as any part of that. */
function readPart(policy: Policy, subject: Subject, field: Field, part: Bytes): Value | null {
  const network = typeFor(field).kind === Kind.Ip ? parseNetwork(part) : null;
  if (!network) return textAsField(field, part);
  const written = addressOf(network);
  const address = written.length === 4 ? written : callerOf(written);
  const size = address.length === 4 ? subject.prefix4 : subject.prefix6;
  if (prefixOf(network) - 8 * (written.length - address.length) < size)
    failPart(policy, field, `an IP address, or a network no wider than the /${size} that this subject counts`);
  return Value.ofBytes(Type.Address, address);
}

/** Returns the key of the subject with this id, which is normalised as the input would be. */
export function keyOfId(name: Bytes, policy: Policy, subject: Subject, id: HostBytes): HostBytes {
  if (id.length > 8 * MAX_ID_SIZE) failLimit(`a subject's id is at most ${MAX_ID_SIZE} bytes`);
  const parts = partsOf(id.read(), subject.byCount);
  const slots = Slots.ownTable(policy.lastSlot);
  for (let i = 0; i < subject.byCount; i++) {
    const field = policy.fieldOf(subject, i);
    const value = readPart(policy, subject, field, parts[i]);
    if (!value || value.is(Type.Null)) failPart(policy, field, typeFor(field).wanted);
    slots.set(field.slot, value);
  }
  return subjectKey(name, policy, subject, slots);
}
