import { Kind } from "../../../engine/dialects/cel/types";
import { declareInputType, InputType } from "./input";

class NumberType extends InputType {
  name: string = "number";
  kind: Kind = Kind.Number;
  json: string = "number";
  typeScript: string = "number";
  wanted: string = "a finite number";
  meaning: string = "Any finite number. Division does not truncate";
}

declareInputType(new NumberType());
