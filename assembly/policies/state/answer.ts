// A verdict as its caller gets it: in words, so that it means the same after the policy has changed.

import { Bytes } from "../../abi/bytes";
import { HostBytes } from "../../abi/host-bytes";
import { printInteger } from "../../abi/numbers";
import { Writer } from "../../abi/writer";
import { parse } from "../../json/parse";
import { print, writeValue } from "../../json/print";
import { Type, Value } from "../../json/value";
import { Cursor, NOTHING, writeChunk } from "../model/encoding";
import { Policy } from "../model/plan";
import { Event } from "./event";
import { Verdict } from "./step";

/** Returns JSON of the features and marks in the event's slots, with durations in milliseconds. */
export function shownValues(event: Event): Bytes {
  const policy = event.policy;
  const all = Value.object(policy.subjectCount);
  for (let i = 0; i < policy.subjectCount; i++) {
    const subject = policy.subject(i);
    const values = Value.object(subject.endFeature - subject.firstFeature);
    for (let index = subject.firstFeature; index < subject.endFeature; index++) {
      const value = event.slots.at(policy.feature(index).slot) as Value;
      const shown = value.is(Type.Duration) ? Value.float(<f64>value.asInteger / 1e6) : value;
      values.define(policy.node(policy.feature(index).name), shown);
    }
    all.define(policy.node(subject.name), values);
  }
  return print(all);
}

const BLANK_WORDS = Bytes.of('["",null,[]]');
const NO_SHADOWS = memory.data<u32>([Type.Array, 0, 16, 0], 16);

/** The reply to an event. */
@unmanaged
export class Answer {
  wait: i64 = 0;
  action: Value = Value.null;
  /** It is a string, or null. */
  rule: Value = Value.null;
  /** It is an array of strings. */
  shadows: Value = Value.null;
  /** It holds what `shownValues` gave, if they were wanted. */
  values: Bytes = NOTHING;

  static of(policy: Policy, verdict: Verdict, wait: i64): Answer {
    const answer = new Answer();
    const rule = policy.rule(verdict.rule);
    const shadows = verdict.shadows;
    answer.wait = wait;
    answer.action = policy.node(rule.action);
    if (verdict.rule >= 0) answer.rule = policy.node(rule.name);
    answer.shadows = shadows ? Value.array(shadows.length) : changetype<Value>(NO_SHADOWS);
    for (let i = 0; shadows && i < shadows.length; i++) answer.shadows.push(policy.node(policy.rule(shadows[i]).name));
    return answer;
  }

  /** Reads what `encode` wrote, and returns null if it is damaged. */
  static decode(cursor: Cursor): Answer | null {
    const answer = new Answer();
    answer.wait = cursor.next<i64>();
    const json = cursor.chunk();
    answer.values = cursor.chunk();
    const words = cursor.isValid ? parse(HostBytes.from(json), json.length) : null;
    if (!words || !words.is(Type.Array) || words.length !== 3) return null;
    answer.action = words.item(0);
    answer.rule = words.item(1);
    answer.shadows = words.item(2);
    if (!answer.action.is(Type.String) || !answer.shadows.is(Type.Array)) return null;
    for (let i = 0; i < answer.shadows.length; i++) if (!answer.shadows.item(i).is(Type.String)) return null;
    return answer.rule.is(Type.String) || answer.rule.is(Type.Null) ? answer : null;
  }

  /** Passes over what `encode` wrote, and returns whether it is whole. */
  static skip(cursor: Cursor): bool {
    cursor.next<i64>();
    cursor.chunk();
    cursor.chunk();
    return cursor.isValid;
  }

  /** Writes what stands for an answer that nobody will look at, and still decodes. */
  static encodeBlank(out: Writer): void {
    out.put<i64>(0);
    writeChunk(out, BLANK_WORDS);
    writeChunk(out, NOTHING);
  }

  encode(out: Writer, withValues: bool = true): void {
    const words = Value.array(3);
    words.push(this.action);
    words.push(this.rule);
    words.push(this.shadows);
    out.put<i64>(this.wait);
    writeChunk(out, print(words));
    writeChunk(out, withValues ? this.values : NOTHING);
  }

  /** Writes it as members of a JSON object, with no braces. JavaScript reads 1e999 as Infinity. */
  writeMembers(out: Writer, isForJavaScript: bool = false): void {
    out.ascii('"action":');
    writeValue(out, this.action);
    out.ascii(',"rule":');
    writeValue(out, this.rule);
    out.ascii(isForJavaScript ? ',"retryAfter":' : ',"wait":');
    if (isForJavaScript && this.wait < 0) out.ascii("1e999");
    else out.append(printInteger(this.wait));
    out.ascii(',"shadows":[');
    for (let i = 0; i < this.shadows.length; i++) {
      if (i) out.ascii(",");
      writeValue(out, this.shadows.item(i));
    }
    out.ascii("]");
  }
}
