import { type JsonInput } from "../core/json.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { EventCheck } from "../policy/operations.js";
/** Returns a copy, as a retry must send what the first attempt did. */
export declare function checkedOptions(options: EventCheck): EventCheck;
/** Judges an event by a guard's definition. */
export declare class InputValidator {
    #private;
    /** The text of a sealed policy tells nothing, so it counts as no definition. */
    constructor(given: PolicyDocument | string | undefined);
    /** Throws as the module would. With no definition, any object and any event pass. */
    inspect(input: JsonInput, event?: string): void;
}
