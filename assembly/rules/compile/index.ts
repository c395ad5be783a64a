import { conceal } from "../../abi/arena";
import { failLimit } from "../../abi/call";
import { Text } from "../../abi/text";
import { failToParse, origin, parse } from "../../json/parse";
import { Type, Value } from "../../json/value";
import { Dialect, Program } from "../program";
import { Compiler } from "./compiler";
import { ListCompiler } from "./list";
import { LogicCompiler } from "./logic";
import { QueryCompiler } from "./query";

export const MAX_RULE_SIZE = 1 << 20;

export function checkRuleSize(size: i64, most: i64 = MAX_RULE_SIZE): void {
  if (size > most) failLimit("a rule or query is at most 1 MiB");
}

/** Fails, saying where and why, unless the rule is sound. */
export function compile(
  source: Text,
  stated: Dialect,
  strict: bool,
  confidential: bool,
  complaint: string = "invalid rule",
): Program {
  checkRuleSize(source.length);
  if (confidential) conceal();
  const parsed = parse(source, <i32>source.length);
  if (!parsed) failToParse(complaint);
  const root = parsed as Value;
  const dialect = stated ? stated : root.is(Type.Array) ? Dialect.List : Dialect.JsonLogic;
  let compiler: Compiler;
  if (dialect === Dialect.List) compiler = new ListCompiler(origin, strict, confidential);
  else if (dialect === Dialect.Query) compiler = new QueryCompiler(origin, strict, confidential);
  else compiler = new LogicCompiler(origin, strict, confidential);
  compiler.complaint = complaint;
  compiler.compile(root);
  return compiler.out.finish(dialect, strict, confidential);
}
