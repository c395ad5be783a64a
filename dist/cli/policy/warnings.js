// This file says what `policy check` and `policy push` do with a policy's warnings.
import { warn } from "../command.js";
export const WARNING_OPTIONS = { strict: { help: "Fail if there is any warning" } };
/** Prints the warnings, and under --strict then fails. */
export function reportWarnings({ has }, warnings) {
    for (const warning of warnings)
        warn(warning);
    if (warnings.length && has("strict"))
        throw new Error(`there ${warnings.length > 1 ? `are ${warnings.length} warnings` : "is 1 warning"}, and --strict allows none`);
}
