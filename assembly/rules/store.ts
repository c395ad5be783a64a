// Rules in the keyspace. The host has already turned an integer id n into the key REDISRULE:{n}.
// The earlier module kept that rule in the hash REDISRULE:n, which is read where it is.

import { decodeBase64 } from "../abi/base64";
import { Bytes } from "../abi/bytes";
import { fail, failWith } from "../abi/call";
import { NO_SUCH_RULE } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { text_return } from "../abi/imports/core";
import { in_cluster } from "../abi/imports/redis";
import { parseInteger } from "../abi/numbers";
import { checkRuleSize, MAX_RULE_SIZE } from "../engine/compile";
import { Dialect } from "../engine/program";
import { Args } from "../redis/args";
import { Carrier, Command, deleteKey, requireCarrier, requireCommand } from "../redis/command";
import { EventClass, failWrongType, Key, Kind, Mode, NO_EXPIRY, WRONG_TYPE } from "../redis/key";
import { Reply } from "../redis/reply";
import { Rule } from "./rule";

export const ID_PREFIX = "REDISRULE:{";
export const ID_SUFFIX = "}";
const OLD_PREFIX = "REDISRULE:";

function oldFlag(name: string): bool {
  const value = Key.field(HostBytes.of(name));
  return value ? value.head(5).is("TRUE") : false;
}

function oldBinary(text: HostBytes | null): HostBytes {
  if (text) checkRuleSize(text.length, 2 * MAX_RULE_SIZE);
  const bytes = text ? decodeBase64(text.read()) : null;
  if (!bytes) fail("a confidential rule in the old format is damaged");
  return HostBytes.from(bytes as Bytes);
}

/** Returns the rule in the open key, in either format, or null if the key holds something else. */
export function readOpenRule(key: HostBytes, kind: Kind): Rule | null {
  if (kind === Kind.Rule) return Rule.decode(Key.value());
  if (kind !== Kind.Hash || !key.head(OLD_PREFIX.length).spells(OLD_PREFIX)) return null;
  const body = Key.field(HostBytes.of("RULE"));
  if (!body || !Key.field(HostBytes.of("LOCKED"))) return null;
  const rule = Rule.of(body, Dialect.List);
  rule.isHash = true;
  rule.locked = oldFlag("LOCKED");
  rule.confidential = oldFlag("CONFI");
  if (rule.confidential) {
    rule.body = oldBinary(body);
    rule.nonce = oldBinary(Key.field(HostBytes.of("NONCE")));
  } else checkRuleSize(body.length);
  return rule;
}

/**
 * Returns the integer that the key has between the prefix and the suffix, or null. It is always null in a cluster, where an
 * id's two keys are in different slots.
 */
function idIn(key: HostBytes, prefix: string, suffix: string): string | null {
  const name = key.head(ID_PREFIX.length + 22);
  if (name.length <= prefix.length || !name.slice(0, prefix.length).spells(prefix)) return null;
  if (!name.endsWith(Bytes.of(suffix))) return null;
  const digits = name.slice(prefix.length, name.length - suffix.length);
  return parseInteger(digits.start, digits.length) && !in_cluster() ? digits.toString() : null;
}

function oldKeyOf(key: HostBytes): HostBytes | null {
  const id = idIn(key, ID_PREFIX, ID_SUFFIX);
  return id ? HostBytes.of(OLD_PREFIX + id) : null;
}

/** Whoever read an old rule by its integer id watches, or has cached, the key that the id stands for. */
function touchIdOf(oldKey: HostBytes): void {
  const id = idIn(oldKey, OLD_PREFIX, "");
  // No subscriber takes events of no class.
  if (id) Key.changed(HostBytes.of(ID_PREFIX + id + ID_SUFFIX), 0, "");
}

/** The key that an integer id stands for is taken, though it is empty, while the rule is under its old name. */
export function refuseIfRuleId(key: HostBytes): void {
  const oldKey = oldKeyOf(key);
  if (oldKey && readOpenRule(oldKey, Key.open(oldKey, Mode.Read)))
    failWith(`${WRONG_TYPE}: key ${key.quoted()} stands for the rule in ${oldKey.quoted()}`);
}

/** The key in which `findRule` last found a rule. */
export let foundIn: HostBytes = changetype<HostBytes>(0);

/** Leaves the rule's key open. Only a rule in today's format hides one under the old name. */
export function findRule(key: HostBytes, kind: Kind = Key.open(key, Mode.Read)): Rule | null {
  foundIn = key;
  if (kind === Kind.Rule) return readOpenRule(key, kind);
  const oldKey = oldKeyOf(key);
  const old = oldKey ? readOpenRule(oldKey, Key.open(oldKey, Mode.Read)) : null;
  if (old) foundIn = oldKey as HostBytes;
  if (old || kind === Kind.None) return old;
  const rule = readOpenRule(key, Key.open(key, Mode.Read));
  if (!rule) failWrongType(key, "rule");
  return rule;
}

/** Returns the rule, or fails. Give the `kind` if the key is open already. */
export function requireRule(key: HostBytes, kind: Kind = Key.open(key, Mode.Read)): Rule {
  const rule = findRule(key, kind);
  if (!rule) NO_SUCH_RULE.fail(`${key.quoted()} does not exist`);
  return rule as Rule;
}

export function removeRule(key: HostBytes): void {
  Key.open(key, Mode.Write);
  deleteKey(key);
  touchIdOf(key);
}

/** Sets the lock flag, and leaves the rule in the earlier module's format. */
export function lockHash(key: HostBytes, locked: bool, event: string): void {
  requireCarrier(Carrier.Hset);
  const field = HostBytes.of("LOCKED");
  const value = HostBytes.of(locked ? "true" : "false");
  Key.open(key, Mode.Write);
  Key.setField(field, value);
  Command.named("HSET").add(key).add(field).add(value).propagate();
  Key.changed(key, EventClass.Module, event);
  touchIdOf(key);
}

function write(key: HostBytes, stored: HostBytes, event: string): void {
  Key.setBlob(Kind.Rule, stored);
  Command.named("REDISRULE.RESTORE").add(key).add(stored).propagate();
  Key.changed(key, EventClass.Module, event);
  touchIdOf(key);
}

/** Stores the rule in place of whatever is at `from`, and keeps its expiry. It moves to `wanted` if that is free. */
export function saveRule(wanted: HostBytes, from: HostBytes, rule: Rule, event: string): void {
  const stored = rule.encode();
  const key = wanted === from || Key.open(wanted, Mode.Read) === Kind.None ? wanted : from;
  const kind = Key.open(from, Mode.Write);
  const moves = kind === Kind.Hash || from !== key;
  const expiry = moves ? Key.expiry() : NO_EXPIRY;
  if (expiry !== NO_EXPIRY) requireCommand("PEXPIREAT");
  if (moves) {
    deleteKey(from);
    Key.open(key, Mode.Write);
  }
  write(key, stored, event);
  if (expiry !== NO_EXPIRY) Command.named("PEXPIREAT").add(key).add(HostBytes.ofInteger(expiry)).run();
}

export function restore(args: Args): void {
  const key = args.next();
  const stored = args.next();
  if (!Rule.isValid(stored)) fail("state is damaged, or a newer Weir wrote it");
  Key.openAs(key, Mode.Write, Kind.Rule);
  write(key, stored, "redisrule.restore");
  Reply.ok();
}

export function checkStored(args: Args): void {
  if (Rule.isValid(args.subject)) text_return(args.subject.handle);
}
