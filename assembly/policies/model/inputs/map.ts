import { Kind } from "../../../engine/dialects/cel/types";
import { declareInputType, InputType } from "./input";

class MapType extends InputType {
  name: string = "map";
  kind: Kind = Kind.Map;
  json: string = "object";
  typeScript: string = "object";
  wanted: string = "a map";
  meaning: string = "A JSON object";
}

declareInputType(new MapType());
