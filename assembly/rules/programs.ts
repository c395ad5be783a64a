// Compiled rules, cached in the host under their own source, so that no entry can ever be stale.
// The program of a confidential rule is cached only sealed.

import { conceal } from "../abi/arena";
import { decodeBase64 } from "../abi/base64";
import { Bytes } from "../abi/bytes";
import { enabled, Setting } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { failDecryption, Purpose, seal } from "../crypto/envelope";
import { checkRuleSize, compileToRun, MAX_RULE_SIZE } from "./compile";
import { Dialect, Program } from "./program";
import { Rule } from "./rule";

/** Kinds of cache key. A plain rule's kind is its dialect and strictness. */
const SEALED = -1;
const SEALED_BASE64 = -2;
/** How an envelope's first three bytes read in base64. No JSON starts so. */
const SEALED_START = "AfdX";

function recall(kind: i32, key: Text): Program | null {
  let cached = Text.orNull(host.cache_get(kind, key.handle));
  if (cached && kind < 0) {
    conceal();
    cached = Text.orNull(host.cipher_open(cached.handle, enabled(Setting.ChaCha), -1, -1));
  }
  return cached ? Program.in(cached.read()) : null;
}

function build(kind: i32, key: Text, rule: Rule): Program {
  const source = rule.source();
  const program = compileToRun(source, rule.dialect, rule.strict, rule.confidential);
  const bytes = Text.from(program.bytes);
  host.cache_put(kind, key.handle, (rule.confidential ? seal(bytes, Purpose.Program) : bytes).handle);
  return program;
}

export function programOf(rule: Rule): Program {
  const kind = rule.confidential ? SEALED : 2 * rule.dialect + <i32>rule.strict;
  const program = recall(kind, rule.body);
  return program ? program : build(kind, rule.body, rule);
}

/** For what REDISRULE.GET returned. A sealed rule brings its own dialect and strictness. */
export function inlineProgram(text: Text, dialect: Dialect, strict: bool): Program {
  if (!text.head(SEALED_START.length).spells(SEALED_START)) {
    checkRuleSize(text.length);
    const rule = Rule.of(text, dialect);
    rule.strict = strict;
    return programOf(rule);
  }
  checkRuleSize(text.length, 2 * MAX_RULE_SIZE);
  const program = recall(SEALED_BASE64, text);
  if (program) return program;
  const envelope = decodeBase64(text.read());
  if (!envelope) failDecryption("the rule", "it is not valid base64");
  const rule = Rule.of(Text.from(envelope as Bytes), Dialect.Unstated);
  rule.confidential = true;
  return build(SEALED_BASE64, text, rule);
}
