// A second entry point, which scripts/generate runs with no host. It gives as JSON what the guest declares of itself.

import { keepDeclarations } from "./abi/arena";
import { Bytes } from "./abi/bytes";
import { REASONS, Reason } from "./abi/errors";
import { isNullable, Kind, typeName } from "./engine/dialects/cel/types";
import { resetBudget } from "./json/budget";
import { arrayOf, objectOf } from "./json/build";
import { print } from "./json/print";
import { Value } from "./json/value";
import { HORIZONS, Horizon } from "./policies/model/horizons/horizon";
import { WITHIN } from "./policies/model/horizons/within";
import { INPUT_TYPES, InputType } from "./policies/model/inputs/input";
import { FeatureKind, KINDS, Takes } from "./policies/model/kinds/kind";
import { MARK } from "./policies/model/kinds/mark";
import { FeatureOption } from "./policies/model/options";
import "./policies/model/index";

keepDeclarations();

function text(words: string): Value {
  return Value.text(words);
}

function ofReason(reason: Reason): Value {
  const words = [reason.code, reason.thrownAs, reason.meaning, reason.opening, reason.ending];
  return objectOf(
    "code thrownAs meaning opening ending",
    words.map<Value>((each: string) => text(each)),
  );
}

function ofOptions(options: FeatureOption[]): Value {
  return arrayOf(
    options.map<Value>((option: FeatureOption) =>
      objectOf("name meaning schema typeScript", [
        text(option.name),
        text(option.meaning),
        text(option.schema),
        text(option.typeScript),
      ]),
    ),
  );
}

function ofKind(kind: FeatureKind): Value {
  const type = kind.type(Kind.Number);
  return objectOf(
    "name code takes options takesEveryHorizon canUndo includesEvent gives mayGiveNull meaning storedAs mostBytes",
    [
      text(kind.name),
      Value.integer(kind.code),
      text(kind.takes === Takes.Condition ? "condition" : kind.takes === Takes.Number ? "number" : "value"),
      ofOptions(kind.options),
      Value.boolean(kind.takesEveryHorizon),
      Value.boolean(kind.canUndo),
      Value.boolean(kind.includesEvent),
      text(typeName(type)),
      Value.boolean(isNullable(type)),
      text(kind.meaning),
      text(kind.storedAs),
      text(kind.mostBytes),
    ],
  );
}

function ofHorizon(horizon: Horizon): Value {
  return objectOf("name code options isForEveryKind example meaning schema typeScript storedAs mostBytes", [
    text(horizon.name),
    Value.integer(horizon.code),
    ofOptions(horizon.options),
    Value.boolean(horizon === WITHIN),
    text(horizon.example),
    text(horizon.meaning),
    text(horizon.schema),
    text(horizon.typeScript),
    text(horizon.storedAs),
    text(horizon.mostBytes),
  ]);
}

function ofInputType(type: InputType): Value {
  return objectOf("name canIdentify mostBytes wanted meaning json typeScript", [
    text(type.name),
    Value.boolean(type.canIdentify),
    Value.integer(type.mostBytes),
    text(type.wanted),
    text(type.meaning),
    text(type.json),
    text(type.typeScript),
  ]);
}

/** Returns the address and then the length of the text, as two 32-bit numbers. */
export function declarations(): Bytes {
  resetBudget();
  return print(
    objectOf("reasons kinds mark horizons inputTypes", [
      arrayOf(REASONS.map<Value>((each: Reason) => ofReason(each))),
      arrayOf(KINDS.map<Value>((each: FeatureKind) => ofKind(each))),
      ofKind(MARK),
      arrayOf(HORIZONS.map<Value>((each: Horizon) => ofHorizon(each))),
      arrayOf(INPUT_TYPES.map<Value>((each: InputType) => ofInputType(each))),
    ]),
  );
}
