// Compiled rules, cached in the host under their own source, so that no entry can ever be stale.
// The host holds the program of a confidential rule only sealed.

import { conceal } from "../abi/arena";
import { decodeBase64 } from "../abi/base64";
import { Bytes } from "../abi/bytes";
import { enabled, Setting } from "../abi/call";
import { THE_RULE } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { cache_get, cache_put } from "../abi/imports/core";
import { cipher_open } from "../abi/imports/crypto";
import { failDecryption, Purpose, seal } from "../crypto/envelope";
import { checkRuleSize, compile, Goal, MAX_RULE_SIZE } from "../engine/compile";
import { Dialect, Program } from "../engine/program";
import { Key, Kind, Mode } from "../redis/key";
import { Resident } from "./resident";
import { Rule } from "./rule";
import { requireRule } from "./store";

/** Kinds of cache key. A plain rule's kind is its dialect and strictness. */
const SEALED = -1;
const SEALED_BASE64 = -2;
const SEALED_BY_DIGEST = -3;
const PLAIN_BY_DIGEST = 99;
/** How an envelope's first three bytes read in base64. No JSON starts so. */
const SEALED_START = "AfdX";

function recall(kind: i32, key: HostBytes): Program | null {
  let cached = HostBytes.orNull(cache_get(kind, key.handle));
  if (cached && kind < 0) {
    conceal();
    cached = HostBytes.orNull(cipher_open(cached.handle, enabled(Setting.ChaCha), -1, -1));
  }
  return cached ? Program.in(cached.read()) : null;
}

function build(kind: i32, key: HostBytes, rule: Rule): Program {
  const source = rule.source();
  const program = compile(source, rule.dialect, rule.strict, rule.confidential, Goal.Run);
  const bytes = HostBytes.from(program.bytes);
  cache_put(kind, key.handle, (rule.confidential ? seal(bytes, Purpose.Program) : bytes).handle);
  return program;
}

function programOf(rule: Rule): Program {
  const kind = rule.confidential ? SEALED : 2 * rule.dialect + <i32>rule.strict;
  const program = recall(kind, rule.body);
  return program ? program : build(kind, rule.body, rule);
}

/** Whether the rule that `storedProgram` last found is one that `Rule.isForgeable` tells of. */
export let wasForgeable = false;

function findProgram(key: HostBytes, kind: Kind, stamp: i64): Program {
  const rule = requireRule(key, kind);
  wasForgeable = rule.isForgeable;
  const program = programOf(rule);
  return stamp ? Resident.keep(stamp, program) : program;
}

export function storedProgram(key: HostBytes): Program {
  wasForgeable = false;
  const kind = Key.open(key, Mode.Read);
  const stamp = kind === Kind.Rule ? Key.stamp() : 0;
  const program = inline.always(Resident.find(stamp));
  return program ? program : findProgram(key, kind, stamp);
}

function isSealed(text: HostBytes): bool {
  const sealed = text.head(SEALED_START.length).spells(SEALED_START);
  checkRuleSize(text.length, sealed ? 2 * MAX_RULE_SIZE : MAX_RULE_SIZE);
  return sealed;
}

/** Makes a rule of a text such as REDISRULE.GET returns. A sealed rule brings its own dialect and strictness. */
export function inlineRule(text: HostBytes, dialect: Dialect, strict: bool): Rule {
  if (!isSealed(text)) {
    const plain = Rule.of(text, dialect);
    plain.strict = strict;
    return plain;
  }
  const envelope = decodeBase64(text.read());
  if (!envelope) failDecryption(THE_RULE, "it is not valid base64");
  const rule = Rule.of(HostBytes.from(envelope as Bytes), Dialect.Unstated);
  rule.confidential = true;
  return rule;
}

export function inlineProgram(text: HostBytes, dialect: Dialect, strict: bool): Program {
  if (!isSealed(text)) return programOf(inlineRule(text, dialect, strict));
  const program = recall(SEALED_BASE64, text);
  return program ? program : build(SEALED_BASE64, text, inlineRule(text, dialect, strict));
}

/** Returns the policy that `keepByDigest` was given, unless it has been evicted since. */
export function findByDigest(digest: HostBytes, name: Bytes): Program | null {
  const resident = Resident.findByDigest(name);
  if (resident) return resident;
  const plain = recall(PLAIN_BY_DIGEST, digest);
  const program = plain ? plain : recall(SEALED_BY_DIGEST, digest);
  return program ? Resident.keepByDigest(name, program) : null;
}

/** Compiles a policy's text, which the caller has checked against the digest. */
export function keepByDigest(digest: HostBytes, text: HostBytes): Program {
  const rule = inlineRule(text, Dialect.Policy, false);
  return build(rule.confidential ? SEALED_BY_DIGEST : PLAIN_BY_DIGEST, digest, rule);
}

/** Compiles a rule for EXPLAIN. That program is never cached. */
export function explainingProgram(rule: Rule): Program {
  const source = rule.source();
  return compile(source, rule.dialect, rule.strict, rule.confidential, Goal.Explain);
}
