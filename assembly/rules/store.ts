// Rules in the keyspace. The host has already turned an integer id n into the key REDISRULE:{n}.
// The earlier module kept that rule in the hash REDISRULE:n, which is read where it is.

import { decodeBase64 } from "../abi/base64";
import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import * as host from "../abi/host";
import { parseInteger } from "../abi/numbers";
import { Text } from "../abi/text";
import { Args } from "../redis/args";
import { Command, deleteKey } from "../redis/command";
import { EventClass, failWrongType, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Reply } from "../redis/reply";
import { checkRuleSize, MAX_RULE_SIZE } from "./compile";
import { Dialect } from "./program";
import { Rule } from "./rule";

export const ID_PREFIX = "REDISRULE:{";
export const ID_SUFFIX = "}";
const OLD_PREFIX = "REDISRULE:";

function oldFlag(name: string): bool {
  const value = Key.field(Text.of(name));
  return value ? value.head(5).is("TRUE") : false;
}

function oldBinary(text: Text | null): Text {
  if (text) checkRuleSize(text.length, 2 * MAX_RULE_SIZE);
  const bytes = text ? decodeBase64(text.read()) : null;
  if (!bytes) fail("a confidential rule in the old format is damaged");
  return Text.from(bytes as Bytes);
}

/** The rule in the open key, in either format. Null if it holds something else. */
export function readOpenRule(key: Text, kind: Kind): Rule | null {
  if (kind === Kind.Rule) return Rule.decode(Key.value());
  if (kind !== Kind.Hash || !key.head(OLD_PREFIX.length).spells(OLD_PREFIX)) return null;
  const body = Key.field(Text.of("RULE"));
  if (!body || !Key.field(Text.of("LOCKED"))) return null;
  const rule = Rule.of(body, Dialect.List);
  rule.locked = oldFlag("LOCKED");
  rule.confidential = oldFlag("CONFI");
  if (rule.confidential) {
    rule.body = oldBinary(body);
    rule.nonce = oldBinary(Key.field(Text.of("NONCE")));
  } else checkRuleSize(body.length);
  return rule;
}

/** Null unless the key stands for an integer id. In a cluster the old key is in another slot, out of reach. */
function oldKeyOf(key: Text): Text | null {
  const name = key.head(ID_PREFIX.length + 22);
  if (!name.startsWith(Bytes.of(ID_PREFIX)) || !name.endsWith(Bytes.of(ID_SUFFIX))) return null;
  const digits = name.slice(ID_PREFIX.length, name.length - 1);
  return parseInteger(digits.start, digits.length) && !host.in_cluster()
    ? Text.of(OLD_PREFIX + digits.toString())
    : null;
}

/** The key in which `findRule` last found a rule. */
export let foundIn: Text = changetype<Text>(0);

/** Leaves the rule's key open. */
export function findRule(key: Text): Rule | null {
  foundIn = key;
  const kind = Key.open(key, Mode.Read);
  if (kind !== Kind.None) {
    const rule = readOpenRule(key, kind);
    if (!rule) failWrongType(key, "rule");
    return rule;
  }
  const oldKey = oldKeyOf(key);
  if (!oldKey) return null;
  const rule = readOpenRule(oldKey, Key.open(oldKey, Mode.Read));
  if (rule) foundIn = oldKey;
  return rule;
}

export function requireRule(key: Text): Rule {
  const rule = findRule(key);
  if (!rule) fail(`no such rule: ${key.quoted()} does not exist`);
  return rule as Rule;
}

export function removeRule(key: Text): void {
  Key.open(key, Mode.Write);
  deleteKey(key);
}

function write(key: Text, stored: Text, event: string): void {
  Key.setBlob(Kind.Rule, stored);
  Command.named("REDISRULE.RESTORE").add(key).add(stored).propagate();
  Key.changed(key, EventClass.Module, event);
}

/** Stores the rule at `key`, in place of whatever is at `from`, and keeps its expiry. */
export function saveRule(key: Text, from: Text, rule: Rule, event: string): void {
  const stored = rule.encode();
  const kind = Key.open(from, Mode.Write);
  const moves = kind === Kind.Hash || from !== key;
  const expiry = moves ? Key.expiry() : NO_EXPIRY;
  if (moves) {
    deleteKey(from);
    Key.open(key, Mode.Write);
  }
  write(key, stored, event);
  if (expiry !== NO_EXPIRY) Command.named("PEXPIREAT").add(key).add(Text.ofInteger(expiry)).run();
}

export function restore(args: Args): void {
  const key = args.next();
  const stored = args.next();
  if (!Rule.isSound(stored)) fail("state is damaged, or a newer Weir wrote it");
  Key.openAs(key, Mode.Write, Kind.Rule);
  write(key, stored, "redisrule.restore");
  Reply.ok();
}

export function checkStored(args: Args): void {
  if (Rule.isSound(args.subject)) host.text_return(args.subject.handle);
}
