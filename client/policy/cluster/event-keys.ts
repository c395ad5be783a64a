// This file makes an event's keys as the module does, which saves asking it. The module compares them with its own, so a
// difference is an error, and never another subject.

import { isIP } from "node:net";
import ipaddr from "ipaddr.js";
import type { RedisArgument } from "redis";
import { LOG_SUFFIX, type PolicyLayout, policies, type SubjectLayout } from "../../commands/policies.js";
import { callerOf } from "../../core/addresses.js";
import type { IdTypeName } from "../../generated/language.js";

/** These are the keys that an event's calls declare. */
export interface EventKeys {
  /** A subject that is left out of the event is null. */
  subjects: ({ key: RedisArgument; secrets: RedisArgument[] } | null)[];
  id: RedisArgument | null;
  log: RedisArgument | null;
}

/** This is REDISRULE.KEYS with its reply left as bytes, since an id that has half of a surrogate pair is not UTF-8. */
export const listKeys = {
  ...policies.keys,
  transformReply(reply: unknown): EventKeys {
    const [subjects, id, log] = reply as [Buffer[][], Buffer | null, Buffer | null];
    return { subjects: subjects.map(([key, ...secrets]) => (key ? { key, secrets } : null)), id, log };
  },
};

/** This is the module's limit, in bytes. A longer id is left for it to refuse. */
const LONGEST = 512;
const TRIMMED = /^[\p{White_Space}\ufeff]+|[\p{White_Space}\ufeff]+$/gu;

function isOrdinary(value: unknown): value is string {
  return typeof value === "string" && value.length <= LONGEST && !/\p{Cs}/u.test(value);
}

function encoded(text: string): string {
  return text.replace(/[%|{}]/g, encodeURIComponent);
}

function network(text: string, { v4, v6 }: SubjectLayout): string | undefined {
  const family = isIP(text);
  if (family === 4 && v4 === 32) return text;
  // ipaddr.js takes ::1.2.3.4 for ::ffff:1.2.3.4.
  if (!family || /%|^::\d+\./.test(text)) return undefined;
  const bytes = callerOf(ipaddr.parse(text)).toByteArray();
  const bits = bytes.length === 4 ? v4 : v6;
  const masked = ipaddr.fromByteArray(
    bytes.map((byte, i) => byte & (0xff00 >> Math.max(0, Math.min(8, bits - 8 * i)))),
  );
  const address = masked instanceof ipaddr.IPv6 ? masked.toRFC5952String() : masked.toString();
  return bits === 8 * bytes.length ? address : `${address}/${bits}`;
}

function lowered(text: string): string {
  return encoded(text.replace(TRIMMED, "").toLowerCase());
}

/** Writes a field's part of an id, or returns undefined if only the module can. */
type IdPart = (value: unknown, subject: SubjectLayout) => string | undefined;

/** The key for a type that is not here is asked of the module. */
const ID_PARTS: Partial<Record<IdTypeName, IdPart>> = {
  string: (value) => (isOrdinary(value) ? encoded(value) : undefined),
  caseless: (value) => (isOrdinary(value) ? lowered(value) : undefined),
  // JavaScript cannot fold case, which beyond ASCII is more than lowering it.
  username: (value) => (isOrdinary(value) && !/\P{ASCII}/u.test(value) ? lowered(value) : undefined),
  int: (value) => (Number.isSafeInteger(value) ? `${value}` : undefined),
  ip: (value, subject) => (isOrdinary(value) ? network(value, subject) : undefined),
};

function fieldsOf(input: string): Map<string, unknown> | undefined {
  try {
    return new Map(Object.entries(JSON.parse(input)));
  } catch {
    return undefined;
  }
}

/** Returns the keys for an input in JSON, or undefined for anything unusual, such as an integer beyond 2^53 or a field of the wrong type. */
export function eventKeys(name: string, layout: PolicyLayout, input: string, id?: string): EventKeys | undefined {
  const fields = fieldsOf(input);
  if (!fields || (id !== undefined && !isOrdinary(id))) return undefined;
  const subjects: EventKeys["subjects"] = [];
  for (const subject of layout.subjects) {
    if (subject.by.some(({ field }) => (fields.get(field) ?? null) === null)) {
      subjects.push(null);
      continue;
    }
    const parts = subject.by.map(({ field, type }) => ID_PARTS[type]?.(fields.get(field), subject));
    if (parts.includes(undefined)) return undefined;
    const key = `${name}:{${subject.name}:${parts.join("|")}}`;
    subjects.push({ key, secrets: subject.secrets.map((secret) => `${key}:${secret}`) });
  }
  return {
    subjects,
    id: id === undefined ? null : `${name}:id:${encoded(id)}`,
    log: layout.log ? name + LOG_SUFFIX : null,
  };
}
