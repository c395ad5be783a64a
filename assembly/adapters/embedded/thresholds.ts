// The constants that a policy's rules compare features with. A program keeps no syntax, so the document is compiled again.

import { INVALID_POLICY } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Compilation } from "../../engine/compilation";
import { Emitter } from "../../engine/emitter";
import { Patterns } from "../../engine/patterns";
import { Dialect } from "../../engine/program";
import { enforceDeadline } from "../../json/budget";
import { parse } from "../../json/parse";
import { Value } from "../../json/value";
import { comparisonsIn } from "../../policies/compile/comparisons";
import { readDocument } from "../../policies/compile/compile";
import { Draft } from "../../policies/compile/draft";
import { DocumentNode } from "../../policies/document/node";

function thresholdsOf(draft: Draft, rule: i32): Value[] {
  const comparisons = comparisonsIn(draft, draft.conditions[rule].root);
  const thresholds: Value[] = [];
  for (let i = 0; i < comparisons.length; i++) {
    const comparison = comparisons[i];
    if (!isFinite(comparison.limit)) continue;
    thresholds.push(
      Value.object(3)
        .define(Value.text("feature"), Value.string(draft.trackNames[comparison.track]))
        .define(Value.text("op"), Value.text(comparison.operator))
        .define(Value.text("value"), Value.float(comparison.limit)),
    );
  }
  return thresholds;
}

/** For each rule of a sound policy, its `{ feature, op, value }`. */
export function thresholdsIn(source: HostBytes): Value[][] {
  enforceDeadline(false);
  const job = new Compilation(
    new Emitter(Dialect.Policy, false, false, false),
    new Patterns(false, false),
    INVALID_POLICY,
  );
  const draft = new Draft(job);
  readDocument(draft, new DocumentNode(parse(source, <i32>source.length) as Value, job));
  const all: Value[][] = [];
  for (let rule = 0; rule < draft.rules.length; rule++) all.push(thresholdsOf(draft, rule));
  return all;
}
