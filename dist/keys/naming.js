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
    /** Returns whether some parameters of those types are written as that text, which is in braces if it is a hash tag. */
    fits(types, tag, text) {
        const inner = tag ? /^\{(.*)\}$/s.exec(text)?.[1] : text;
        const parts = inner?.split(this.separator) ?? [];
        const again = Object.values(types).map((type, index) => {
            const part = parts[index] === "%" ? "" : (parts[index] ?? "");
            const plain = part.replace(/%([0-7][0-9a-f])/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
            // What is not of its type becomes a value that is written in another way.
            const number = Number.isFinite(Number(plain)) ? Number(plain) : 0;
            return this.escape(`${{ string: plain, number, boolean: plain === "true" }[type]}`);
        });
        return again.join(this.separator) === inner;
    }
}
