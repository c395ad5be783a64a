import { ValidationError } from "../core/errors.js";
/** Makes the parts of key names, so that no two different values give the same name. */
export class Naming {
    separator;
    #unsafe;
    constructor(separator) {
        this.separator = separator;
        if (!/^[!-/:-@^-`|~]+$/.test(separator) || /[%*?]/.test(separator))
            throw new ValidationError("the separator must be ASCII punctuation other than % * ? [ ] \\ { }");
        this.#unsafe = new RegExp(`[\\0- \\x7f%*?[\\]\\\\{}${separator.replace(/./g, "\\$&")}]`, "g");
    }
    /** A lone % is the empty string, which would otherwise void a hash tag. */
    escape(text) {
        return text.replace(this.#unsafe, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(2, "0")}`) || "%";
    }
    parameters(types, given) {
        const parts = Object.entries(types).map(([name, type]) => {
            const value = given?.[name];
            // A lone surrogate would reach the server as the same bytes as any other.
            const sound = type === "number" ? Number.isFinite(value) : typeof value === type && !/\p{Cs}/u.test(`${value}`);
            if (!sound)
                throw new ValidationError(`the key parameter ${name} must be a valid ${type}`);
            return this.escape(`${value}`);
        });
        return parts.join(this.separator);
    }
}
