import { Kind } from "../../../engine/dialects/cel/types";
import { declareInputType, InputType } from "./input";

class IntType extends InputType {
  name: string = "int";
  kind: Kind = Kind.Int;
  canIdentify: bool = true;
  json: string = "integer";
  typeScript: string = "number";
  wanted: string = "a whole number of at most 64 bits";
  meaning: string = "A whole number of up to 64 bits. Division truncates";
}

declareInputType(new IntType());
