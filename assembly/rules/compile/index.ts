import { conceal } from "../../abi/arena";
import { failLimit } from "../../abi/call";
import { Text } from "../../abi/text";
import { enforceDeadline } from "../../json/budget";
import { failToParse, origin, parse } from "../../json/parse";
import { Type, Value } from "../../json/value";
import { Patterns } from "../patterns";
import { Dialect, Program } from "../program";
import { Compiler } from "./compiler";
import { ListCompiler } from "./list";
import { LogicCompiler } from "./logic";
import { QueryCompiler } from "./query";

export const MAX_RULE_SIZE = 1 << 20;

export function checkRuleSize(size: i64, most: i64 = MAX_RULE_SIZE): void {
  if (size > most) failLimit("a rule or query is at most 1 MiB");
}

function translate(source: Text, stated: Dialect, strict: bool, patterns: Patterns, complaint: string): Program {
  const confidential = !patterns.isPublic;
  checkRuleSize(source.length);
  if (confidential) conceal();
  // Its size bounds the work, and one that was cut short would never reach the cache.
  enforceDeadline(false);
  const parsed = parse(source, <i32>source.length);
  if (!parsed) failToParse(complaint);
  const root = parsed as Value;
  const dialect = stated ? stated : root.is(Type.Array) ? Dialect.List : Dialect.JsonLogic;
  let compiler: Compiler;
  if (dialect === Dialect.List) compiler = new ListCompiler(origin, strict, confidential, patterns);
  else if (dialect === Dialect.Query) compiler = new QueryCompiler(origin, strict, confidential, patterns);
  else compiler = new LogicCompiler(origin, strict, confidential, patterns);
  compiler.complaint = complaint;
  compiler.compile(root);
  enforceDeadline(true);
  return compiler.out.finish(dialect, strict, confidential);
}

/** For a rule that is to be stored. Fails, saying where and why, unless it is sound. The clock and the cache have no say. */
export function compile(source: Text, stated: Dialect, strict: bool, confidential: bool): Program {
  return translate(source, stated, strict, new Patterns(!confidential, true), "invalid rule");
}

/** As `compile`, but the rule may have more patterns, for as long as the command has time. */
export function compileToRun(
  source: Text,
  stated: Dialect,
  strict: bool,
  confidential: bool,
  complaint: string = "invalid rule",
): Program {
  return translate(source, stated, strict, new Patterns(!confidential, false), complaint);
}
