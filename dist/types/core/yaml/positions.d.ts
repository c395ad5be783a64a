import { ValidationError } from "../errors.js";
import { Scalar } from "./library.js";
/** This is a place in a text. Both numbers count from 1, and a column counts characters. */
export interface Position {
    line: number;
    column: number;
}
export declare function positionAt(text: string, offset: number): Position;
export declare function offsetAt(text: string, { line, column }: Position): number;
/** It quotes nothing of the text, which may be confidential. */
export declare class YamlError extends ValidationError {
    readonly detail: string;
    readonly position: Position;
    constructor(detail: string, text: string, offset: number);
}
/**
 * Returns the offset in the text of a string's character, or of its end. Folding and indentation change only blanks, so in every
 * style the other characters come in the same order in the text as in the string.
 */
export declare function offsetInScalar(text: string, scalar: Scalar, index: number): number;
