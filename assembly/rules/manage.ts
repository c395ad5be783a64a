// The commands that store and fetch rules.

import { encodeBase64 } from "../abi/base64";
import { Bytes } from "../abi/bytes";
import { RULE_LOCKED, UNKNOWN_ARGUMENT, UNKNOWN_DIALECT, VERSION_CONFLICT } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { hasKey } from "../crypto/envelope";
import { compile, Goal, warningsAbout } from "../engine/compile";
import { Dialect } from "../engine/program";
import { dialectCalled, dialectName, dialectNames } from "../engine/registry";
import { resetBudget } from "../json/budget";
import { Args, once } from "../redis/args";
import { Command } from "../redis/command";
import { Reply } from "../redis/reply";
import { Rule } from "./rule";
import { findRule, foundIn, lockHash, removeRule, requireRule, saveRule } from "./store";

export function readDialect(args: Args): Dialect {
  const dialect = dialectCalled(args.word("DIALECT"));
  if (!dialect) {
    const names = dialectNames();
    const last = names.pop();
    UNKNOWN_DIALECT.fail(`${names.join(", ")} or ${last}`.toLowerCase());
  }
  return dialect;
}

function refuseIfLocked(rule: Rule | null, key: HostBytes): void {
  if (rule && rule.locked) RULE_LOCKED.fail(`${key.quoted()} first`);
}

function isOption(word: Bytes): bool {
  return word.is("DIALECT") || word.is("STRICT") || word.is("IFVERSION") || word.is("DRYRUN");
}

function replyWarnings(warnings: string[]): void {
  Reply.array(warnings.length);
  for (let i = 0; i < warnings.length; i++) Reply.bytes(Bytes.of(warnings[i]));
}

export function put(args: Args): void {
  const key = args.next();
  const source = args.next();
  const locked = args.flag("the lock flag");
  const confidential = args.remaining && !isOption(args.peek()) ? args.flag("the confidential flag") : false;
  let dialect = Dialect.Unstated;
  let strict = false;
  let dryRun = false;
  let expected: i64 = -1;
  while (args.remaining) {
    const word = args.word();
    if (word.is("DIALECT")) {
      once(dialect !== Dialect.Unstated, "DIALECT");
      dialect = readDialect(args);
    } else if (word.is("IFVERSION")) {
      once(expected >= 0, "IFVERSION");
      expected = args.integer("IFVERSION");
    } else if (word.is("STRICT")) strict = true;
    else if (word.is("DRYRUN")) dryRun = true;
    else UNKNOWN_ARGUMENT.fail(`${args.position - 1} is not DIALECT, STRICT or IFVERSION, nor DRYRUN`);
  }

  const old = findRule(key);
  const version = old ? old.version : 0;
  refuseIfLocked(old, key);
  if (expected >= 0 && expected !== version)
    VERSION_CONFLICT.failBecause(`the rule is at version ${version}, not ${expected}`);
  resetBudget();
  if (dryRun) {
    replyWarnings(warningsAbout(source, dialect, strict, confidential));
    return;
  }
  const rule = Rule.of(source, compile(source, dialect, strict, confidential, Goal.Store).dialect);
  rule.version = version + 1;
  rule.strict = strict;
  rule.locked = locked;
  if (confidential) rule.seal(source);
  saveRule(key, foundIn, rule, "redisrule.put");
  Reply.ok();
}

export function get(args: Args): void {
  const rule = requireRule(args.next());
  // The old format's ciphertext is no use without its nonce, and DECIDE INLINE must be able to take this.
  if (rule.nonce && hasKey()) rule.reseal();
  if (rule.confidential) Reply.bytes(encodeBase64(rule.body.read()));
  else Reply.text(rule.body);
}

export function getConfidential(args: Args): void {
  Reply.text(requireRule(args.next()).source());
}

function setLocked(key: HostBytes, locked: bool, event: string): void {
  const rule = requireRule(key);
  // Converting such a rule would trust it with secrets, as only PUT may.
  if (rule.isForgeable && !Command.named("REDISRULE.PUT").add(key).addWord("true").addWord("false").permitted()) {
    if (rule.locked !== locked) lockHash(foundIn, locked, event);
  } else if (rule.locked !== locked || foundIn !== key) {
    rule.locked = locked;
    saveRule(key, foundIn, rule, event);
  }
  Reply.ok();
}

export function lock(args: Args): void {
  setLocked(args.next(), true, "redisrule.lock");
}

export function unlock(args: Args): void {
  setLocked(args.next(), false, "redisrule.unlock");
}

export function del(args: Args): void {
  const key = args.next();
  refuseIfLocked(requireRule(key), key);
  removeRule(foundIn);
  Reply.ok();
}

export function info(args: Args): void {
  const rule = requireRule(args.next());
  Reply.map(5);
  Reply.label("dialect");
  Reply.label(dialectName(rule.dialect).toLowerCase());
  Reply.label("locked");
  Reply.flag(rule.locked);
  Reply.label("confidential");
  Reply.flag(rule.confidential);
  Reply.label("strict");
  Reply.flag(rule.strict);
  Reply.label("version");
  Reply.integer(rule.version);
}
