import { Kind } from "../../../engine/dialects/cel/types";
import { Type, Value } from "../../../json/value";
import { Spelling, spell } from "../spelling";
import { declareInputType, InputType } from "./input";

class CaselessType extends InputType {
  name: string = "caseless";
  kind: Kind = Kind.String;
  spelling: Spelling = Spelling.Caseless;
  canIdentify: bool = true;
  wanted: string = "a string";
  meaning: string = "A string, which is trimmed and put in lower case, so that `Ada ` and `ada` share one lockout";

  read(value: Value): Value | null {
    return value.is(Type.String) ? Value.string(spell(this.spelling, value.bytes)) : null;
  }
}

declareInputType(new CaselessType());
