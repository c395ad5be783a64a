// This file declares keys. A schema is plain data, which knows no client.
import { DECAY_OPTIONS } from "../commands/counters.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
export const LIFETIME_OPTIONS = { ttl: true, renew: true };
const checkBy = optionCheck("by", { tag: true });
const checkCounter = optionCheck("counter", { ...DECAY_OPTIONS, ...LIFETIME_OPTIONS });
const checkPassword = optionCheck("password", LIFETIME_OPTIONS);
const checkGroup = optionCheck("group", LIFETIME_OPTIONS);
/** This is a declaration, with the parameters of its name. */
export class Declared {
    spec;
    parameters;
    tag;
    constructor(spec, parameters, tag = false) {
        this.spec = spec;
        this.parameters = parameters;
        this.tag = tag;
    }
    /** Adds parameters after the name. With `tag` they are the hash tag, so all keys below share a cluster slot. */
    by(parameters, options = {}) {
        checkBy(options);
        return new Declared(this.spec, parameters, options.tag);
    }
}
function declarer(kind) {
    const checkOptions = optionCheck(kind, {
        ...LIFETIME_OPTIONS,
        keepTypes: true,
        default: true,
    });
    return (options) => {
        checkOptions(options);
        if (typeof (options?.keepTypes ?? false) !== "boolean")
            throw new ValidationError("keepTypes must be true or false");
        return new Declared({ ...options, kind }, undefined);
    };
}
/** Declares a value that is stored as JSON, unless it is to keep its types. */
export const value = declarer("value");
/** Declares such a value, encrypted. */
export const secret = declarer("secret");
export function counter(options) {
    checkCounter(options);
    const { ttl, renew } = options;
    const decay = Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(DECAY_OPTIONS, name)));
    return new Declared({ kind: "counter", ttl, renew, decay }, undefined);
}
/** Declares a password. It is stored as a hash, which can be verified and not read. */
export function password(options) {
    checkPassword(options);
    return new Declared({ ...options, kind: "password" }, undefined);
}
export function group(members, options) {
    checkGroup(options);
    return new Declared({ ...options, kind: "group", members }, undefined);
}
