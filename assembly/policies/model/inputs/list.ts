import { Kind } from "../../../engine/dialects/cel/types";
import { declareInputType, InputType } from "./input";

class ListType extends InputType {
  name: string = "list";
  kind: Kind = Kind.List;
  json: string = "array";
  typeScript: string = "readonly unknown[]";
  wanted: string = "a list";
  meaning: string = "A JSON array";
}

declareInputType(new ListType());
