// A policy as its caller needs to know it; client/engine/policy-types.ts gives the shape.

import { HostBytes } from "../../abi/host-bytes";
import { Context } from "../../engine/context";
import { Value } from "../../json/value";
import { FEATURES, HORIZONS } from "../../policies/compile/features";
import { typeOf } from "../../policies/compile/fields";
import { Feature, FeaturePlan, Field, nodeAt, Policy, PolicyRule, Subject } from "../../policies/model/plan";
import { thresholdsIn } from "./thresholds";

function list(items: Value[]): Value {
  const array = Value.array(items.length);
  for (let i = 0; i < items.length; i++) array.push(items[i]);
  return array;
}

/** `names` has a space between each and the next. */
function record(names: string, values: Value[]): Value {
  const words = names.split(" ");
  const object = Value.object(words.length);
  for (let i = 0; i < words.length; i++) object.define(Value.text(words[i]), values[i]);
  return object;
}

function word(words: string, index: i32): Value {
  return Value.text(words.split(" ")[index]);
}

function events(policy: Policy, set: u64): Value {
  const names: Value[] = [];
  for (let i = 0; i < policy.eventCount; i++) if ((set >> i) & 1) names.push(policy.eventName(i));
  return list(names);
}

function ofField(field: Field): Value {
  const type = Value.text(typeOf(field));
  return record("name type optional", [nodeAt(field.name), type, Value.boolean(field.isOptional)]);
}

function ofFeature(policy: Policy, track: FeaturePlan): Value {
  const kind = word(FEATURES, track.feature - Feature.Count);
  const horizon = word(HORIZONS, track.horizon);
  return record("name kind horizon on", [nodeAt(track.name), kind, horizon, events(policy, track.on)]);
}

function ofSubject(policy: Policy, subject: Subject): Value {
  const by: Value[] = [];
  const features: Value[] = [];
  const marks: Value[] = [];
  const secrets: Value[] = [];
  for (let i = 0; i < subject.byCount; i++) by.push(nodeAt(policy.field(policy.number<i32>(subject.by, i)).name));
  for (let i = subject.firstTrack; i < subject.endTrack; i++) {
    const track = policy.track(i);
    if (track.feature === Feature.Mark) marks.push(nodeAt(track.name));
    else features.push(ofFeature(policy, track));
  }
  for (let i = subject.firstSecret; i < subject.endSecret; i++) secrets.push(ofField(policy.secret(i)));
  const values = [nodeAt(subject.name), list(by), list(features), list(marks), list(secrets)];
  return record("name by features marks secrets", values);
}

function ofRule(policy: Policy, rule: PolicyRule, thresholds: Value[]): Value {
  const shadow = Value.boolean(rule.isShadow);
  const values = [nodeAt(rule.name), nodeAt(rule.action), shadow, events(policy, rule.on), list(thresholds)];
  return record("name action shadow on thresholds", values);
}

export function outline(policy: Policy, source: HostBytes): Value {
  const input: Value[] = [];
  const subjects: Value[] = [];
  const rules: Value[] = [];
  for (let i = 0; i < policy.fieldCount; i++) input.push(ofField(policy.field(i)));
  for (let i = 0; i < policy.subjectCount; i++) subjects.push(ofSubject(policy, policy.subject(i)));
  const known = events(policy, u64.MAX_VALUE);
  const fallback = nodeAt(policy.rule(-1).action);
  // Compiling works out constants, and so opens other programs.
  const program = Context.program;
  const thresholds = thresholdsIn(source);
  Policy.open(program);
  for (let i = 0; i < policy.ruleCount; i++) rules.push(ofRule(policy, policy.rule(i), thresholds[i]));
  return record("input subjects rules default events", [list(input), list(subjects), list(rules), fallback, known]);
}
