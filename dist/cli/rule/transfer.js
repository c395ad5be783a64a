// What pushing and pulling share between rules and policies.
import { writeFileSync } from "node:fs";
import { rules } from "../../commands/rules.js";
import { messageOf, ValidationError } from "../../core/errors.js";
import { integerOption } from "../command.js";
export async function describe(deployment, key, address) {
    const flat = await deployment.send(["REDISRULE.INFO", key], address);
    const { dialect, version, ...flags } = rules.info.transformReply(flat);
    return { id: key.toString().replace(/^REDISRULE:\{(0|-?[1-9]\d*)\}$/, "$1"), dialect, version, ...flags };
}
export const PUSH_OPTIONS = {
    lock: { help: "Lock it" },
    confidential: { help: "Store it sealed" },
    plain: { help: "Store it unsealed, even if it was confidential" },
    "if-version": { value: "number", help: "Only if it is at this version; 0 if it must be new" },
};
export class Push {
    invocation;
    #expected;
    constructor(invocation) {
        this.invocation = invocation;
        if (invocation.has("confidential") && invocation.has("plain"))
            throw new ValidationError("give --confidential or --plain, not both");
        this.#expected = integerOption(invocation, "if-version", 0, Number.MAX_SAFE_INTEGER);
    }
    async prepare(deployment, id) {
        const { has } = this.invocation;
        const old = await describe(deployment, id).catch((error) => {
            if (!/no such rule/.test(messageOf(error)))
                throw error;
        });
        const confidential = has("confidential") || (!has("plain") && old?.confidential === true);
        const version = this.#expected ?? old?.version ?? 0;
        const flags = [`${has("lock")}`, `${confidential}`, "IFVERSION", `${version}`];
        const put = (text, options) => deployment.send(["REDISRULE.PUT", id, text, ...flags, ...options]);
        return { old, confidential, version: version + 1, put };
    }
}
export const PULL_OPTIONS = {
    reveal: { help: "Decrypt it if it is confidential; otherwise it comes sealed" },
};
export function fetchText({ has, operands: [id = ""] }, deployment) {
    return deployment.send([has("reveal") ? "REDISRULE.GETCONFI" : "REDISRULE.GET", id]);
}
/** To the file that was named, or else to standard output. */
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
