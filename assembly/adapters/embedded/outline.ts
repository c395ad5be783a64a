// A policy as its caller needs to know it; client/engine/policy-types.ts gives the shape.

import { arrayOf, objectOf } from "../../json/build";
import { Value } from "../../json/value";
import { horizonFor } from "../../policies/model/horizons/horizon";
import { typeFor } from "../../policies/model/inputs/input";
import { kindFor } from "../../policies/model/kinds/kind";
import { isMark } from "../../policies/model/kinds/mark";
import { FeaturePlan, Field, OPERATORS, Policy, PolicyRule, Subject, Threshold } from "../../policies/model/plan";

function events(policy: Policy, set: u64): Value {
  const names: Value[] = [];
  for (let i = 0; i < policy.eventCount; i++) if ((set >> i) & 1) names.push(policy.eventName(i));
  return arrayOf(names);
}

function ofField(policy: Policy, field: Field): Value {
  const type = Value.text(typeFor(field).name);
  return objectOf("name type optional", [policy.node(field.name), type, Value.boolean(field.isOptional)]);
}

function ofFeature(policy: Policy, feature: FeaturePlan): Value {
  const kind = Value.text(kindFor(feature).name);
  const horizon = Value.text(horizonFor(feature).name);
  return objectOf("name kind horizon on", [policy.node(feature.name), kind, horizon, events(policy, feature.on)]);
}

function ofSubject(policy: Policy, subject: Subject): Value {
  const by: Value[] = [];
  const features: Value[] = [];
  const marks: Value[] = [];
  const secrets: Value[] = [];
  for (let i = 0; i < subject.byCount; i++) by.push(policy.node(policy.fieldOf(subject, i).name));
  for (let i = subject.firstFeature; i < subject.endFeature; i++) {
    const feature = policy.feature(i);
    if (isMark(feature)) marks.push(policy.node(feature.name));
    else features.push(ofFeature(policy, feature));
  }
  for (let i = subject.firstSecret; i < subject.endSecret; i++) secrets.push(ofField(policy, policy.secret(i)));
  const values = [policy.node(subject.name), arrayOf(by), arrayOf(features), arrayOf(marks), arrayOf(secrets)];
  return objectOf("name by features marks secrets", values);
}

function ofThreshold(policy: Policy, threshold: Threshold): Value {
  const feature = policy.feature(threshold.feature);
  const name = `${policy.text(policy.subject(feature.subject).name).toString()}.${policy.text(feature.name).toString()}`;
  const operator = Value.text(OPERATORS[threshold.operator]);
  return objectOf("feature op value", [Value.text(name), operator, Value.float(threshold.limit)]);
}

function ofRule(policy: Policy, rule: PolicyRule): Value {
  const thresholds: Value[] = [];
  for (let i = 0; i < rule.thresholdCount; i++) thresholds.push(ofThreshold(policy, policy.threshold(rule, i)));
  return objectOf("name action shadow on thresholds", [
    policy.node(rule.name),
    policy.node(rule.action),
    Value.boolean(rule.isShadow),
    events(policy, rule.on),
    arrayOf(thresholds),
  ]);
}

export function outline(policy: Policy): Value {
  const input: Value[] = [];
  const subjects: Value[] = [];
  const rules: Value[] = [];
  for (let i = 0; i < policy.fieldCount; i++) input.push(ofField(policy, policy.field(i)));
  for (let i = 0; i < policy.subjectCount; i++) subjects.push(ofSubject(policy, policy.subject(i)));
  for (let i = 0; i < policy.ruleCount; i++) rules.push(ofRule(policy, policy.rule(i)));
  return objectOf("input subjects rules default events", [
    arrayOf(input),
    arrayOf(subjects),
    arrayOf(rules),
    policy.node(policy.rule(-1).action),
    events(policy, u64.MAX_VALUE),
  ]);
}
