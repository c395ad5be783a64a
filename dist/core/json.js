import { messageOf, ValidationError } from "./errors.js";
export function stringify(value, what) {
    try {
        const text = JSON.stringify(value);
        if (text === undefined)
            throw new Error(`it is ${typeof value}`);
        return text;
    }
    catch (error) {
        throw new ValidationError(`${what} cannot be written as JSON: ${messageOf(error).split("\n")[0]}`);
    }
}
export function jsonText(value, what) {
    return typeof value === "string" ? value : stringify(value, what);
}
