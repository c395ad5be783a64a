import { Scalar } from "./library.js";
/** This is one value of a YAML text, with its place. */
export interface YamlNode {
    /** This is its JSON text, in which integers are exact and 1.0 is still 1.0. */
    json: string;
    /** This is the value as `JSON.parse` would give it, except that an integer that a number cannot hold is a bigint. */
    value: unknown;
    offset: number;
    /** Says where its name is, if it is a member of a map. */
    nameOffset?: number;
    members?: Map<string, YamlNode>;
    items?: YamlNode[];
    scalar?: Scalar;
}
/** Throws a YamlError. */
export declare function readYaml(text: string): YamlNode;
