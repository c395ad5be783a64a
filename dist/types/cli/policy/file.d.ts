import { YamlFile } from "../yaml-file.js";
/** This is a policy's file, in which the module's errors are given a line and a column. */
export declare class PolicyFile extends YamlFile {
    #private;
    constructor(path: string, text: string, isSecret?: boolean);
    /** Returns the text that the module takes. */
    get json(): string;
    /** Returns the module's refusal of `json` with its place in the file, and any other error as it is. */
    located(error: unknown): unknown;
    /** Returns the module's warnings about `json`, each with its place in the file, from the top down. */
    locatedWarnings(warnings: string[]): string[];
}
export declare function readPolicyFile(path: string): Promise<PolicyFile>;
