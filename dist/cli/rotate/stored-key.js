import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf } from "../../core/errors.js";
import { pairsOf } from "../../core/pairs.js";
import { hasReplyCode } from "../../core/reply-code.js";
import { isMarkedByClient, SMALLEST_ENVELOPE, sealingKeyIdOf } from "../../secrets/envelope.js";
/** A long log waits for a slot that is moving, for about half a minute. */
const RETRIES = 300;
const RETRY_MS = 100;
/** These match the names in docs/formats.md, under any prefix. */
const STORE_ENTRY = /.:@[\w.!~*'()%-]*:[0-9a-f]{64}$/s;
const CACHE_ENTRY = /\{:(\/[\w.!~*'()%-]*)*:.*\}$/s;
const SECRETS = /secrets:\{[\w.-]+:[\w.-]+\}(:[A-Za-z_][\w.-]*)?$/;
export function add(counts, entries) {
    for (const [holder, count] of entries)
        counts[holder] = (counts[holder] ?? 0) + count;
}
/** Returns a handler for `catch`, which turns a refusal with one of these codes into undefined. */
function ignoring(...codes) {
    return (error) => {
        if (!hasReplyCode(error, ...codes))
            throw error;
    };
}
/** Returns whether the module refused to open a value or a rule. */
export function cannotDecrypt(error) {
    const reason = reasonOf(error);
    return reason === "cannot-decrypt" || reason === "cannot-decrypt-rule";
}
/** This is one key on one node, as a rotation sees it. */
export class StoredKey {
    deployment;
    address;
    name;
    constructor(deployment, address, name) {
        this.deployment = deployment;
        this.address = address;
        this.name = name;
    }
    #read(command, ...args) {
        return this.deployment.send([command, this.name, ...args], this.address);
    }
    #start() {
        return this.#read("GETRANGE", "0", `${SMALLEST_ENVELOPE - 1}`);
    }
    async *#fields() {
        let cursor = "0";
        do {
            const [next, flat] = await this.#read("HSCAN", cursor, "COUNT", "200");
            cursor = next.toString();
            yield* pairsOf(flat);
        } while (cursor !== "0");
    }
    /**
     * Returns whether the hash holds a project's secrets. An application may give its own hash such a name, so a field that
     * the server can open must be a secret's record.
     */
    async #holdsSecrets() {
        for await (const [field, value] of this.#fields()) {
            if (!sealingKeyIdOf(value))
                return false;
            if (isMarkedByClient(value))
                return true;
            const plain = await this.#read("CRYPTO.HGET", field).catch((error) => {
                if (!cannotDecrypt(error))
                    throw error;
            });
            return !plain || plain.toString().startsWith('{"format":1,"version":');
        }
        return false;
    }
    /** Returns whether the TypeScript package sealed it. For a user who may not read it, the name decides. */
    async isClients() {
        const name = this.name.toString("latin1");
        const isEntry = STORE_ENTRY.test(name) || CACHE_ENTRY.test(name);
        try {
            const start = await this.#start().catch(ignoring("WRONGTYPE"));
            if (start)
                return isMarkedByClient(start) || (isEntry && sealingKeyIdOf(start) !== undefined);
            return SECRETS.test(name) && (await this.#holdsSecrets());
        }
        catch (error) {
            ignoring("NOPERM", "WRONGTYPE")(error);
            return isEntry || SECRETS.test(name);
        }
    }
    async #step(cursor, options) {
        const command = ["CRYPTO.RESEAL", this.name, "CURSOR", cursor, "COUNT", "200", ...options];
        const send = () => this.deployment.send(command, this.address);
        for (let retry = 0; retry < RETRIES; retry++) {
            const step = await send().catch(ignoring("TRYAGAIN"));
            if (step)
                return step;
            await sleep(RETRY_MS);
        }
        return send();
    }
    /** Yields each step of CRYPTO.RESEAL. */
    async *reseal(options) {
        let cursor = "0";
        do {
            const [next, changed, counts] = await this.#step(cursor, options);
            cursor = next.toString();
            yield { changed, counts: pairsOf(counts).map(([holder, count]) => [holder.toString(), count]) };
        } while (cursor !== "0");
    }
    async #countByHeaders() {
        const counts = {};
        const note = (value) => add(counts, [[sealingKeyIdOf(value) ?? "plain", 1]]);
        const start = await this.#start().catch(ignoring("WRONGTYPE"));
        if (start)
            note(start);
        else
            for await (const [, value] of this.#fields())
                note(value);
        return counts;
    }
    /**
     * Counts the values by their key, and changes nothing. Only the module knows rules and the old format, and only headers
     * tell of keys that it lacks.
     */
    async count(askModule) {
        if (!askModule)
            return this.#countByHeaders();
        const total = {};
        try {
            for await (const { counts } of this.reseal(["PLAIN", "KEEP", "DRYRUN"]))
                add(total, counts);
            return total;
        }
        catch (error) {
            if (!cannotDecrypt(error))
                throw error;
            return this.#countByHeaders().catch(() => Promise.reject(error));
        }
    }
}
