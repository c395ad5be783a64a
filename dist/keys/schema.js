// Declaring keys. A schema is plain data, which knows no client.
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
    by(parameters, { tag = false } = {}) {
        return new Declared(this.spec, parameters, tag);
    }
}
function declarer(kind) {
    return (options) => new Declared({ ...options, kind }, undefined);
}
/** Stored as JSON. */
export const value = declarer("value");
/** Stored as JSON, encrypted. */
export const secret = declarer("secret");
export function counter({ ttl, renew, ...decay }) {
    return new Declared({ kind: "counter", ttl, renew, decay }, undefined);
}
/** Stored as a hash, which can be verified and not read. */
export function password(options) {
    return new Declared({ ...options, kind: "password" }, undefined);
}
export function group(members, options) {
    return new Declared({ ...options, kind: "group", members }, undefined);
}
