import { YamlFile } from "../yaml-file.js";
export declare class PolicyFile extends YamlFile {
    #private;
    constructor(path: string, text: string, isSecret?: boolean);
    /** What the module takes. */
    get json(): string;
    /** The module's refusal of `json`, with its place in the file. Any other error is returned as it is. */
    located(error: unknown): unknown;
    /** The module's warnings about `json`, each with its place in the file, from the top down. */
    locatedWarnings(warnings: string[]): string[];
}
export declare function readPolicyFile(path: string): Promise<PolicyFile>;
