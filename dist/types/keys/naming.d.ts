import type { ParameterTypes } from "./schema.js";
/** Makes the parts of key names, so that no two different values give the same name. */
export declare class Naming {
    #private;
    readonly separator: string;
    constructor(separator: string);
    /** A lone % is the empty string, which would otherwise void a hash tag. */
    escape(text: string): string;
    parameters(types: ParameterTypes, given: Record<string, unknown> | undefined): string;
    /** Returns whether some parameters of those types are written as that text, which is in braces if it is a hash tag. */
    fits(types: ParameterTypes, tag: boolean, text: string): boolean;
}
