import type { ParameterTypes } from "./schema.js";
/** Makes the parts of key names, so that no two different values give the same name. */
export declare class Naming {
    #private;
    readonly separator: string;
    constructor(separator: string);
    /** A lone % is the empty string, which would otherwise void a hash tag. */
    escape(text: string): string;
    parameters(types: ParameterTypes, given: Record<string, unknown> | undefined): string;
}
