// `last: <value>` remembers one value. Its state is a time, the value's kind in one byte, and its text.

import { Bytes } from "../../../abi/bytes";
import { failLimit } from "../../../abi/call";
import { Writer } from "../../../abi/writer";
import { CelType, Kind, kindOf, mayBe, nullable } from "../../../engine/dialects/cel/types";
import { equal } from "../../../json/compare";
import { Value } from "../../../json/value";
import { TIME_SIZE, timeAfter, withTime } from "../encoding";
import { failFeature, nameOfFeature, requirePrintable } from "../failures";
import { FeaturePlan } from "../plan";
import { fromText, toText } from "../typed";
import { declareKind, FeatureKind, Operand } from "./kind";

const MAX_SIZE = 1024;

/** Returns the value whose kind and text start at `from`, or null if they do not fit each other. */
function valueIn(bytes: Bytes, from: i32): Value | null {
  return fromText(bytes.at(from), bytes.slice(from + 1, bytes.length));
}

/** It is false for a value that JSON cannot hold as it is, such as a list of addresses, or one nested too deep to parse. */
function readsBack(value: Value, text: Bytes): bool {
  if (!value.isContainer) return kindOf(value) !== Kind.Type;
  const again = valueIn(text, 0);
  return again !== null && equal(value, again);
}

class Last extends FeatureKind {
  name: string = "last";
  code: u32 = 5;
  showsItsValue: bool = true;
  meaning: string = "The last value that was recorded before this event, or null. Null itself is not recorded";
  storedAs: string =
    "A time, a type byte and the value's text. Types: 2 bool, 3 int, 4 double, 5 number, 6 string, 7 list, 8 map, 9 timestamp, 10 duration, 11 address, 12 network. The text of 6 and of 9 to 12 is bare, and the rest is JSON";
  mostBytes: string = "1,040";

  type(valueKind: Kind): CelType {
    return nullable(valueKind);
  }

  read(feature: FeaturePlan, value: Value, operand: Operand): void {
    requirePrintable(feature, value);
    const out = new Writer();
    out.byte(kindOf(value));
    out.append(toText(value));
    if (out.length > MAX_SIZE + 1)
      failLimit(`a value of the feature ${nameOfFeature(feature)} is at most ${MAX_SIZE} bytes`);
    if (!readsBack(value, out.bytes()))
      failFeature(feature, "its value cannot be kept as JSON; in a list or a map, put string() around an ip or a time");
    operand.text = out.bytes();
    operand.isPresent = true;
  }

  isValid(state: Bytes, _tag: u32): bool {
    return <u32>(state.length - TIME_SIZE - 1) <= <u32>MAX_SIZE && valueIn(state, TIME_SIZE) !== null;
  }

  /** A server does not start on a state that it cannot read, so each is read back before it is kept. */
  add(feature: FeaturePlan, state: Bytes, operand: Operand, now: i64): Bytes {
    const added = withTime(timeAfter(state, now), operand.text);
    if (!this.isValid(added, feature.tag)) failFeature(feature, "its value cannot be read back");
    return added;
  }

  /** An edit may have changed the expression's type. */
  show(feature: FeaturePlan, state: Bytes, _operand: Operand, now: i64): Value {
    const isShown = this.isLive(feature, state, now) && mayBe(<Kind>state.at(TIME_SIZE), feature.valueKind);
    return isShown ? (valueIn(state, TIME_SIZE) as Value) : Value.null;
  }
}

declareKind(new Last());
