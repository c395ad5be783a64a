import { Kind } from "../../../engine/dialects/cel/types";
import { Type, Value } from "../../../json/value";
import { declareInputType, InputType } from "./input";

class StringType extends InputType {
  name: string = "string";
  kind: Kind = Kind.String;
  canIdentify: bool = true;
  wanted: string = "a string";
  meaning: string = "A JSON string";

  read(value: Value): Value | null {
    return value.is(Type.String) ? value : null;
  }
}

declareInputType(new StringType());
