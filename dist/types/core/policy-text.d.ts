import { type JsonInput } from "./json.js";
import { type YamlNode } from "./yaml/tree.js";
/** What REDISRULE.GET gives for a confidential rule. */
export declare function isSealed(text: string): boolean;
/** YAML or JSON. Throws a YamlError. */
export declare function readPolicyYaml(text: string): YamlNode;
/** From an object, or from JSON, YAML or sealed text. */
export declare function policyText(policy: JsonInput): string;
