import { Kind } from "../../../engine/dialects/cel/types";
import { declareInputType, InputType } from "./input";

class TimestampType extends InputType {
  name: string = "timestamp";
  kind: Kind = Kind.Timestamp;
  typeScript: string = "string | Date";
  wanted: string = "a time in RFC 3339, such as 2026-01-31T09:00:00Z";
  meaning: string = "RFC 3339 text";
}

declareInputType(new TimestampType());
