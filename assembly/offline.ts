// The entry point that redis-weir/engine calls, with no server. The first text names the action, and the result is a
// returned text.

import { Bytes } from "./abi/bytes";
import { fail } from "./abi/call";
import { HostBytes } from "./abi/host-bytes";
import { text_return } from "./abi/imports/core";
import { onPolicy } from "./adapters/embedded/actions";
import { openValue, sealValue } from "./crypto/values";
import { onDocuments } from "./documents/offline";
import { compile, Goal } from "./engine/compile";
import { Dialect } from "./engine/program";
import { explain, runOnText, unlessFailed } from "./engine/run";
import { resetBudget } from "./json/budget";
import { print } from "./json/print";
import { Value } from "./json/value";
import { Args } from "./redis/args";
import { trailingPaths, verdict } from "./rules/apply";
import { readDialect } from "./rules/manage";
import { explainingProgram, inlineProgram, inlineRule } from "./rules/programs";
import { checkUndefined } from "./rules/undefined";

/** Seals or opens a value. The arguments are `value key [field]`. */
function onValue(action: Bytes, args: Args): HostBytes {
  const value = args.next();
  const key = args.next();
  const field = args.remaining ? args.next() : null;
  return action.is("SEAL") ? sealValue(value, key, field) : openValue(value, key, field);
}

/** Explains, evaluates, applies or checks a rule. The arguments are `rule input strict [dialect] [UNDEFINED paths]`. */
function onRule(action: Bytes, args: Args): Bytes {
  const rule = args.next();
  const input = args.next();
  const strict = args.flag("strict");
  const dialect = args.remaining & 1 ? readDialect(args) : Dialect.Unstated;
  const paths = trailingPaths(args);
  resetBudget();
  const explains = action.is("EXPLAIN");
  const program = explains
    ? explainingProgram(inlineRule(rule, dialect, strict))
    : inlineProgram(rule, dialect, strict);
  if (paths) checkUndefined(program, inlineRule(rule, dialect, strict), paths);
  if (explains) return explain(program, input);
  if (action.is("EVAL")) return print(Value.boolean(verdict(program, input)));
  if (action.is("APPLY")) return print(unlessFailed(runOnText(program, input)), program.hasOnlyDoubles);
  if (!action.is("CHECK")) fail("unknown action");
  // A rule can be good enough to run, and still more than PUT takes.
  if (!program.confidential) compile(rule, dialect, strict, false, Goal.Store);
  return Bytes.allocate(0);
}

export function offline(args: Args): void {
  const action = args.subject.head(16);
  const result = action.is("POLICY")
    ? HostBytes.from(onPolicy(args))
    : action.is("SEAL") || action.is("OPEN")
      ? onValue(action, args)
      : HostBytes.from(action.is("DOCUMENTS") ? onDocuments(args) : onRule(action, args));
  text_return(result.handle);
}
