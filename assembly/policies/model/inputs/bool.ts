import { Kind } from "../../../engine/dialects/cel/types";
import { declareInputType, InputType } from "./input";

class BoolType extends InputType {
  name: string = "bool";
  kind: Kind = Kind.Bool;
  json: string = "boolean";
  typeScript: string = "boolean";
  wanted: string = "true or false";
  meaning: string = "True or false";
}

declareInputType(new BoolType());
