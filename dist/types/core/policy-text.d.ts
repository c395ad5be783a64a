import { type JsonInput } from "./json.js";
import { type YamlNode } from "./yaml/tree.js";
/** Whether the text is what REDISRULE.GET gives for a confidential rule. */
export declare function isSealed(text: string): boolean;
/** Reads YAML or JSON, or throws a YamlError. */
export declare function readPolicyYaml(text: string): YamlNode;
/** Returns the text to send, from an object, or from JSON, YAML or sealed text. */
export declare function policyText(policy: JsonInput): string;
