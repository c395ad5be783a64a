// The types that a field of the input, or a secret, can have. To add one, declare it in a file here, and list that in index.ts.

import { Bytes } from "../../../abi/bytes";
import { Kind } from "../../../engine/dialects/cel/types";
import { Type, Value } from "../../../json/value";
import { Field } from "../plan";
import { Spelling } from "../spelling";
import { asJson, fromJson } from "../typed";

/** All that Weir knows of one type. */
export class InputType {
  name: string = "";
  /** The kind of value that expressions see. */
  kind: Kind = Kind.String;
  spelling: Spelling = Spelling.Exact;
  /** Whether a subject can be known by it. Its values are then strings, integers or addresses. */
  canIdentify: bool = false;
  /** The most bytes that a string of this type has, or 0 for no limit of its own. */
  mostBytes: i32 = 0;
  /** An error says that the field must be this. */
  wanted: string = "";

  /** The manual, the schema and the package's types are made from these. */
  meaning: string = "";
  /** Its type in JSON Schema. */
  json: string = "string";
  typeScript: string = "string";

  /** Returns the value that expressions see, or null if this JSON value, which is not null, is not of the type. */
  read(value: Value): Value | null {
    return fromJson(this.kind, value);
  }
}

/** They are in the order in which messages and the manual list them. */
export const INPUT_TYPES: InputType[] = [];

export function declareInputType(type: InputType): void {
  INPUT_TYPES.push(type);
}

export function typeFor(field: Field): InputType {
  return unchecked(INPUT_TYPES[field.type]);
}

/** Returns null if the value is not of the field's type. JSON's null is given back only for an optional field. */
export function asField(field: Field, value: Value): Value | null {
  if (value.is(Type.Null)) return field.isOptional ? value : null;
  return typeFor(field).read(value);
}

/** Does as `asField` for text that is a string, an address or a time as it stands, and is otherwise JSON. */
export function textAsField(field: Field, text: Bytes): Value | null {
  const json = asJson(typeFor(field).kind, text);
  return json ? asField(field, json) : null;
}
