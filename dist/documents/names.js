import { ValidationError } from "../core/errors.js";
export const PREFIX = "documents:";
export function collectionKey(prefix, name) {
    if (typeof name !== "string" || !/^[\w.-]{1,128}$/.test(name))
        throw new ValidationError("a collection's name is 1 to 128 letters, digits, _ . or -");
    return prefix + name;
}
