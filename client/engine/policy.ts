import { type JsonInput, jsonText } from "../core/json.js";
import { call } from "./addon.js";

export class Policy {
  /** Throws the error that REDISRULE.PUT would. A string is taken for JSON text. */
  constructor(source: JsonInput) {
    call("CHECK", jsonText(source, "the policy"), "", "false", "policy");
  }
}
