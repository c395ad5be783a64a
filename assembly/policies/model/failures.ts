// How an error names a part of a policy that is running.

import { FEATURE_FAILED } from "../../abi/errors";
import { checkNesting, spend } from "../../json/budget";
import { isLive } from "../../json/members";
import { NOT_PRINTABLE } from "../../json/print";
import { Type, Value } from "../../json/value";
import { FeaturePlan, Policy } from "./plan";

/** Returns `user.tries`, in quotes. Of a confidential policy it gives only the subject, which its keys show anyway. */
export function nameOf(policy: Policy, subject: i32, name: i32): string {
  const owner = policy.text(policy.subject(subject).name).toString();
  return policy.isConfidential ? `of "${owner}"` : `"${owner}.${policy.text(name).toString()}"`;
}

export function nameOfFeature(feature: FeaturePlan): string {
  return nameOf(feature.policy, feature.subject, feature.name);
}

export function failFeature(feature: FeaturePlan, why: string): void {
  FEATURE_FAILED.fail(`${nameOfFeature(feature)} failed: ${why}`);
}

function isFiniteThroughout(value: Value, depth: i32): bool {
  if (!value.isContainer) return !value.is(Type.Float) || value.length !== 0 || isFinite(value.asFloat);
  checkNesting(depth);
  spend(1 + value.length);
  for (let i = 0; i < value.length; i++) {
    if (value.is(Type.Object) && !isLive(value, i)) continue;
    if (!isFiniteThroughout(value.is(Type.Object) ? value.valueAt(i) : value.item(i), depth + 1)) return false;
  }
  return true;
}

/** Refuses a value that has a number which JSON cannot hold. */
export function requirePrintable(feature: FeaturePlan, value: Value): void {
  if (!isFiniteThroughout(value, 0)) failFeature(feature, NOT_PRINTABLE);
}
