// How a caller on a cluster learns which keys to declare. Neither command tells more than those keys' names do.

import { print } from "../../json/print";
import { Value } from "../../json/value";
import { typeFor } from "../../policies/model/inputs/input";
import { Policy, Subject } from "../../policies/model/plan";
import { inlinePolicy, sentPolicy } from "../../policies/service/source";
import { Args } from "../../redis/args";
import { Reply } from "../../redis/reply";
import { Request, Takes } from "./request";

function layoutOf(policy: Policy, subject: Subject): Value {
  const by = Value.array(subject.byCount);
  for (let i = 0; i < subject.byCount; i++) {
    const field = policy.fieldOf(subject, i);
    by.push(
      Value.object(2)
        .define(Value.text("field"), policy.node(field.name))
        .define(Value.text("type"), Value.text(typeFor(field).name)),
    );
  }
  const secrets = Value.array(subject.endSecret - subject.firstSecret);
  for (let i = subject.firstSecret; i < subject.endSecret; i++) secrets.push(policy.node(policy.secret(i).name));
  return Value.object(5)
    .define(Value.text("name"), policy.node(subject.name))
    .define(Value.text("by"), by)
    .define(Value.text("v4"), Value.integer(subject.prefix4))
    .define(Value.text("v6"), Value.integer(subject.prefix6))
    .define(Value.text("secrets"), secrets);
}

export function showLayout(args: Args): void {
  const policy = Policy.open(inlinePolicy(args.next()));
  const subjects = Value.array(policy.subjectCount);
  for (let i = 0; i < policy.subjectCount; i++) subjects.push(layoutOf(policy, policy.subject(i)));
  const layout = Value.object(2).define(Value.text("subjects"), subjects);
  Reply.bytes(print(layout.define(Value.text("log"), Value.boolean(policy.logSize > 0))));
}

/** Replies with each subject's key and its secrets' keys, or nothing if it is left out; the ID's key; and the log's. */
export function listKeys(args: Args): void {
  const name = args.next();
  const source = args.next();
  const input = args.next();
  const request = new Request(args, Takes.Id | Takes.Policy);
  const event = request.read(sentPolicy(source, request.policyText), input);
  const policy = event.policy;
  const keys = request.keysOf(name, event);
  Reply.array(3);
  Reply.array(policy.subjectCount);
  for (let i = 0; i < policy.subjectCount; i++) {
    const subject = policy.subject(i);
    const key = keys.subjects.at(i);
    Reply.array(key ? 1 + subject.endSecret - subject.firstSecret : 0);
    if (key) Reply.text(key);
    for (let index = subject.firstSecret; key && index < subject.endSecret; index++) Reply.text(keys.secrets.at(index));
  }
  Reply.text(keys.receipt);
  Reply.text(keys.log);
}
