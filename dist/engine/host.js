// This file chooses the host that runs the guest: the native addon where it loads, and otherwise the JavaScript host.
import { addon } from "#binaries";
import { messageOf, toWeirError, ValidationError } from "../core/errors.js";
import { javaScriptHost } from "./wasm/index.js";
let chosen;
function requiredAddon() {
    let problem = "this copy of Weir has none";
    try {
        const found = addon();
        if (found)
            return found;
    }
    catch (error) {
        problem = `it does not load on this system: ${messageOf(error)}`;
    }
    throw new ValidationError(`WEIR_ENGINE asks for the addon, but ${problem}`);
}
function choose(wanted) {
    if (wanted === "wasm")
        return javaScriptHost;
    if (wanted === "addon")
        return requiredAddon();
    if (wanted)
        throw new ValidationError("WEIR_ENGINE must be wasm or addon, or not be set");
    try {
        return addon() ?? javaScriptHost;
    }
    catch {
        // The package was built for another system.
        return javaScriptHost;
    }
}
export function host() {
    chosen ??= choose(process.env.WEIR_ENGINE?.trim().toLowerCase());
    return chosen;
}
export function call(...args) {
    const engine = host();
    try {
        return engine.call(...args.flatMap((arg) => (arg === undefined ? [] : [Buffer.from(arg)])));
    }
    catch (error) {
        throw toWeirError(error);
    }
}
