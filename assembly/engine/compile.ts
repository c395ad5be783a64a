import { conceal } from "../abi/arena";
import { failLimit } from "../abi/call";
import { INVALID_RULE, Reason } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { enforceDeadline } from "../json/budget";
import { Compilation } from "./compilation";
import { Emitter } from "./emitter";
import { Patterns } from "./patterns";
import { Dialect, Program } from "./program";
import { frontEndOf } from "./registry";

export const MAX_RULE_SIZE = 1 << 20;

/** What a rule is being compiled for. */
export const enum Goal {
  /** Compiling fails unless the rule is sound. The clock and the cache have no say. */
  Store,
  /** The rule may have more patterns, for as long as the command has time. */
  Run,
  /** This is like `Run`, but the program serves `explain` alone. */
  Explain,
}

export function checkRuleSize(size: i64, most: i64 = MAX_RULE_SIZE): void {
  if (size > most) failLimit("a rule or query is at most 1 MiB");
}

/** An array is in the list syntax, and anything else is JsonLogic. */
function guessDialect(source: HostBytes): Dialect {
  const text = source.read();
  let at = text.length > 3 && (text.get<u32>(0) & 0xffffff) === 0xbfbbef ? 3 : 0;
  while (at < text.length && text.at(at) <= 0x20) at++;
  return at < text.length && text.at(at) === 0x5b ? Dialect.List : Dialect.JsonLogic;
}

export function compile(
  source: HostBytes,
  stated: Dialect,
  strict: bool,
  confidential: bool,
  goal: Goal,
  reason: Reason = INVALID_RULE,
  /** With `Goal.Store`, it gets a line for each thing that is accepted but is probably a mistake. */
  warnings: string[] | null = null,
): Program {
  checkRuleSize(source.length);
  if (confidential) conceal();
  // Its size bounds the work, and one that was cut short would never reach the cache.
  enforceDeadline(false);
  const dialect = stated ? stated : guessDialect(source);
  const out = new Emitter(dialect, strict, confidential, goal === Goal.Explain);
  const job = new Compilation(out, new Patterns(!confidential, goal === Goal.Store), reason);
  if (goal === Goal.Store) job.warnings = warnings ? warnings : ([] as string[]);
  frontEndOf(dialect)(source, job);
  const program = out.finish();
  enforceDeadline(true);
  return program;
}

/** Fails unless the rule could be stored, and returns its warnings. */
export function warningsAbout(source: HostBytes, stated: Dialect, strict: bool, confidential: bool): string[] {
  const warnings: string[] = [];
  compile(source, stated, strict, confidential, Goal.Store, INVALID_RULE, warnings);
  return warnings;
}
