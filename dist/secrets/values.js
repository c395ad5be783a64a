// This file holds a loaded set of secrets, which shows no value unless it is asked for one.
import { inspect } from "node:util";
import { LimitError, MissingSecretError, ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
const MASK = "********";
const REFERENCE = /\$(\$?)\{([A-Za-z_][\w.-]*)\}/g;
const MAX_DEPTH = 100;
export const MAX_VALUE_LENGTH = 1 << 20;
/** Expands `${NAME}` on demand, so that one bad value does not spoil the rest. No error quotes a value. */
export class Expander {
    raw;
    #done = new Map();
    constructor(raw) {
        this.raw = raw;
    }
    expand(name, path = []) {
        const known = this.#done.get(name);
        const text = this.raw.get(name);
        if (known !== undefined || text === undefined)
            return known;
        const trail = [...path, name];
        if (path.includes(name))
            throw new ValidationError(`secrets refer to each other in a cycle: ${trail.join(" → ")}`);
        if (path.length > MAX_DEPTH)
            throw new LimitError(`references from ${path[0]} go deeper than ${MAX_DEPTH}`);
        let length = text.length;
        const expanded = text.replace(REFERENCE, (whole, escaped, other) => {
            const value = escaped ? whole.slice(1) : this.expand(other, trail);
            if (value === undefined)
                throw new MissingSecretError(`${name} refers to a secret that is not set; write $\${ for a literal \${`);
            length += value.length - whole.length;
            if (length > MAX_VALUE_LENGTH)
                throw new LimitError(`${name} expands to more than 1 MiB`);
            return value;
        });
        this.#done.set(name, expanded);
        return expanded;
    }
}
/** Keeps a text from being expanded. */
export function literal(text) {
    return text.replace(/\$\{[A-Za-z_][\w.-]*\}/g, "$$$&");
}
function masked(names) {
    return Object.fromEntries(names.map((name) => [name, MASK]));
}
const checkFill = optionCheck("fillEnv", { override: true, env: true });
/** This is a set of secrets as it was loaded. */
export class Secrets {
    #expander;
    #prefix;
    constructor(expander, prefix = "") {
        this.#expander = expander;
        this.#prefix = prefix;
    }
    get names() {
        const own = [...this.#expander.raw.keys()].filter((name) => name.startsWith(this.#prefix));
        return own.map((name) => name.slice(this.#prefix.length)).sort();
    }
    get(name, fallback) {
        return this.#expander.expand(this.#prefix + name) ?? fallback;
    }
    /** Returns a secret as it is stored, with its references. */
    raw(name) {
        return this.#expander.raw.get(this.#prefix + name);
    }
    /** Throws, naming all that are missing. */
    require(...names) {
        const missing = names.filter((name) => this.get(name) === undefined).map((name) => this.#prefix + name);
        if (missing.length)
            throw new MissingSecretError(`these secrets are not set: ${missing.join(", ")}`);
        return this;
    }
    /** Returns the secrets whose names start with `prefix`, without it. */
    scope(prefix) {
        return new Secrets(this.#expander, this.#prefix + prefix);
    }
    #cast(name, fallback, kind, convert) {
        if (fallback !== undefined && this.raw(name) === undefined)
            return fallback;
        const value = convert(this.require(name).get(name, "").trim());
        if (value === undefined)
            throw new ValidationError(`the secret ${this.#prefix}${name} is not ${kind}`);
        return value;
    }
    /** This and the other casts throw for a missing secret that has no fallback. */
    integer(name, fallback) {
        return this.#cast(name, fallback, "an integer", (text) => /^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined);
    }
    boolean(name, fallback) {
        return this.#cast(name, fallback, "true or false", (text) => /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined);
    }
    json(name, fallback) {
        return this.#cast(name, fallback, "JSON", (text) => {
            try {
                return JSON.parse(text);
            }
            catch {
                return undefined;
            }
        });
    }
    /** Returns every value, unmasked. */
    reveal() {
        return Object.fromEntries(this.names.map((name) => [name, this.get(name, "")]));
    }
    /** Copies the secrets into `env`, all or none, and returns the names that it set. */
    fillEnv(options = {}) {
        checkFill(options);
        const { override = true, env = process.env } = options;
        if (typeof override !== "boolean")
            throw new ValidationError("override must be true or false");
        const names = this.names.filter((name) => override || !Object.hasOwn(env, name) || env[name] === undefined);
        const entries = names.map((name) => [name, this.get(name, "")]);
        const unfit = entries.find(([, value]) => value.includes("\0"));
        if (unfit)
            throw new ValidationError(`${this.#prefix}${unfit[0]} has a zero byte, which an environment cannot hold`);
        for (const [name, value] of entries)
            Object.defineProperty(env, name, { value, writable: true, enumerable: true, configurable: true });
        return names;
    }
    toJSON() {
        return masked(this.names);
    }
    [inspect.custom]() {
        return this.toJSON();
    }
}
/** This is one entry of a secret's history. */
export class Version {
    version;
    at;
    #value;
    constructor(version, at, value) {
        this.version = version;
        this.at = at;
        this.#value = value;
    }
    get deleted() {
        return this.#value === null;
    }
    /** Returns the value as it was stored, or null for a deletion. */
    reveal() {
        return this.#value;
    }
}
