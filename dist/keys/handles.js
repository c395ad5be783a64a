// This file says what can be done with one key of each kind.
import { lastAmount } from "../commands/checked.js";
import { dc } from "../commands/counters.js";
import { execute } from "../commands/define.js";
import { milliseconds } from "../core/duration.js";
import { optionCheck } from "../core/options.js";
import { decode, encode } from "./encoding.js";
import { hashPassword, verifyPassword } from "./password.js";
const checkSet = optionCheck("a key's set", { ttl: true });
class Handle {
    key;
    #place;
    #link;
    constructor(place, link) {
        this.key = place.key;
        this.#place = place;
        this.#link = link;
    }
    get link() {
        return this.#link;
    }
    /** `family` is "" or "CRYPTO.". */
    read(family) {
        const { key, ttl, renew } = this.#place;
        return renew && ttl ? this.link.call(`${family}GETEX`, key, "PX", `${ttl}`) : this.link.call(`${family}GET`, key);
    }
    async write(family, stored, options) {
        checkSet(options);
        const { ttl = this.#place.ttl } = options;
        const expiry = ttl === null ? [] : ["PX", `${milliseconds(ttl, "ttl")}`];
        await this.link.call(`${family}SET`, this.key, stored, ...expiry);
    }
    /** Starts the TTL again after a command that cannot set one. */
    async touching(reply, writes) {
        const { key, ttl, renew } = this.#place;
        return (await Promise.all([reply, ttl && (writes || renew) && this.link.call("PEXPIRE", key, `${ttl}`)]))[0];
    }
    async exists() {
        return (await this.link.call("EXISTS", this.key)) === 1;
    }
    /** Returns the milliseconds that the key has left: Infinity if it never expires, and null if it is missing. */
    async ttl() {
        const left = await this.link.call("PTTL", this.key);
        return left === -2 ? null : left === -1 ? Number.POSITIVE_INFINITY : left;
    }
    /** Makes the key expire after `ttl`, or never for null, and returns whether it exists. */
    async expire(ttl) {
        if (ttl !== null)
            return (await this.link.call("PEXPIRE", this.key, `${milliseconds(ttl, "ttl")}`)) === 1;
        return (await this.link.call("PERSIST", this.key)) === 1 || this.exists();
    }
    /** Deletes the key, and returns whether it existed. */
    async delete() {
        return (await this.link.call("UNLINK", this.key)) === 1;
    }
}
/** Reads and writes a key that holds a value or a secret. */
export class ValueKey extends Handle {
    #default;
    #keepTypes;
    #keyring;
    #family;
    constructor(place, link, spec, keyring) {
        super(place, link);
        this.#default = spec.default ?? null;
        this.#keepTypes = spec.keepTypes ?? false;
        this.#keyring = spec.kind === "secret" ? keyring : undefined;
        this.#family = spec.kind === "secret" && !keyring ? "CRYPTO." : "";
    }
    async get() {
        const stored = await this.read(this.#family);
        if (stored)
            return decode(this.key, this.#keyring?.open(stored, { key: this.link.fullName(this.key) }) ?? stored);
        // A structured clone would turn a Buffer into a plain Uint8Array.
        const copy = this.#keepTypes
            ? decode(this.key, encode(this.#default, true))
            : structuredClone(this.#default);
        return copy;
    }
    async set(value, options = {}) {
        const plain = encode(value, this.#keepTypes);
        await this.write(this.#family, this.#keyring?.seal(plain, { key: this.link.fullName(this.key) }) ?? plain, options);
    }
}
/** Reads and changes a key that holds a counter. */
export class CounterKey extends Handle {
    #decay;
    constructor(place, link, decay) {
        super(place, link);
        this.#decay = decay;
    }
    async get() {
        return (await this.touching(execute(this.link, dc.peek, [this.key]), false)) ?? 0;
    }
    async incr(...given) {
        const amount = Number(lastAmount(given));
        return this.touching(execute(this.link, dc.incr, [this.key, { ...this.#decay, amount }]), true);
    }
    async decr(...amount) {
        return (await this.touching(execute(this.link, dc.decr, [this.key, ...amount]), true)) ?? 0;
    }
}
/** Sets and verifies a key that holds a password's hash. */
export class PasswordKey extends Handle {
    async set(password, options = {}) {
        await this.write("", await hashPassword(password), options);
    }
    /** Checks a password, and gives false if none is set. */
    async verify(password) {
        return verifyPassword(password, (await this.read(""))?.toString());
    }
}
