import { Kind } from "../../../engine/dialects/cel/types";
import { Type, Value } from "../../../json/value";
import { MAX_USERNAME_SIZE, Spelling, spell } from "../spelling";
import { declareInputType, InputType } from "./input";

class UsernameType extends InputType {
  name: string = "username";
  kind: Kind = Kind.String;
  spelling: Spelling = Spelling.Username;
  canIdentify: bool = true;
  mostBytes: i32 = MAX_USERNAME_SIZE;
  wanted: string = `a string of at most ${MAX_USERNAME_SIZE} bytes`;
  meaning: string =
    "As `caseless`, with Unicode's NFKC and case folding too, so that `Straße`, `STRASSE` and `ｓｔｒａｓｓｅ` are one";

  read(value: Value): Value | null {
    return value.is(Type.String) && value.length <= this.mostBytes
      ? Value.string(spell(this.spelling, value.bytes))
      : null;
  }
}

declareInputType(new UsernameType());
