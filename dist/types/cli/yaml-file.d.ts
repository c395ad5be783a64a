import { ValidationError } from "../core/errors.js";
import { type YamlNode } from "../core/yaml/tree.js";
export interface YamlOptions {
    /** No error shows a line of it. */
    isSecret?: boolean;
    read?(text: string): YamlNode;
}
export declare class YamlFile {
    #private;
    readonly path: string;
    readonly text: string;
    readonly root: YamlNode;
    readonly isSecret: boolean;
    constructor(path: string, text: string, { isSecret, read }?: YamlOptions);
    /** With the file, line and column, and a caret. `offset` is a node's `offset` or `nameOffset`. */
    errorAt(offset: number, reason: string): ValidationError;
}
export declare function readYamlFile(path: string): Promise<YamlFile>;
