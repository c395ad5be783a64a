import { ValidationError } from "../core/errors.js";
import { type YamlNode } from "../core/yaml/tree.js";
/** These options say how a file is read. */
export interface YamlOptions {
    /** Keeps the file's lines out of every error. */
    isSecret?: boolean;
    read?(text: string): YamlNode;
}
/** This is a parsed file, with the place of each of its nodes. */
export declare class YamlFile {
    #private;
    readonly path: string;
    readonly text: string;
    readonly root: YamlNode;
    readonly isSecret: boolean;
    constructor(path: string, text: string, { isSecret, read }?: YamlOptions);
    /** Returns an error with the file, line and column, and a caret. `offset` is a node's `offset` or `nameOffset`. */
    errorAt(offset: number, reason: string): ValidationError;
}
export declare function readYamlFile(path: string): Promise<YamlFile>;
