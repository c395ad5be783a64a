// Rules and policies share these parts of pushing and pulling.
import { writeFileSync } from "node:fs";
import { reasonOf, ValidationError } from "../../core/errors.js";
import { integerOption } from "../command.js";
export const PUSH_OPTIONS = {
    lock: { help: "Lock it" },
    confidential: { help: "Store it sealed" },
    plain: { help: "Store it unsealed, even if it was confidential" },
    "if-version": { value: "number", help: "Only if it is at this version; 0 if it must be new" },
};
/** Holds what the options of a push ask for. */
export class Push {
    invocation;
    #expected;
    constructor(invocation) {
        this.invocation = invocation;
        if (invocation.has("confidential") && invocation.has("plain"))
            throw new ValidationError("give --confidential or --plain, not both");
        this.#expected = integerOption(invocation, "if-version", 0, Number.MAX_SAFE_INTEGER);
    }
    /** Joins the options with what is `stored` now, which may be nothing. */
    async prepare(stored) {
        const { has } = this.invocation;
        const old = await stored.catch((error) => {
            if (reasonOf(error) !== "no-such-rule")
                throw error;
        });
        const confidential = has("confidential") || (!has("plain") && old?.confidential === true);
        const ifVersion = this.#expected ?? old?.version ?? 0;
        return { old, options: { locked: has("lock"), confidential, ifVersion }, version: ifVersion + 1 };
    }
}
export const PULL_OPTIONS = {
    reveal: { help: "Decrypt it if it is confidential; otherwise it comes sealed" },
};
/** Writes a pulled text to the file that was named, or else to standard output. */
export function deliver({ has, print, operands: [id, path] }, kind, text) {
    if (path) {
        writeFileSync(path, `${text}\n`, { mode: has("reveal") ? 0o600 : 0o666 });
        print({ id, path }, `Wrote ${kind} ${id} to ${path}`);
    }
    else if (has("json") || process.stdout.isTTY)
        print({ id, [kind]: text }, text);
    else
        console.log(text);
}
