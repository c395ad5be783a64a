// These are the shapes in which node-redis takes values, pairs and expiries.
import { types } from "node:util";
import { membersOf, numberText, objectOf } from "./checked.js";
import { argument } from "./define.js";
export function flatten(pairs) {
    const entries = Array.isArray(pairs)
        ? pairs
        : types.isMap(pairs)
            ? [...pairs]
            : membersOf(objectOf(pairs, "the pairs"), "the pairs");
    return Array.from(entries).flat().map(argument);
}
export function keysAndValues(parser, pairs) {
    for (const [index, word] of flatten(pairs).entries())
        if (index % 2)
            parser.push(word);
        else
            parser.pushKey(word);
}
export function pushExpiration(parser, expiration) {
    const { type, value } = typeof expiration === "string" ? { type: expiration, value: undefined } : objectOf(expiration, "the expiration");
    parser.push(type);
    if (types.isDate(value))
        parser.push(numberText(Math.floor(value.getTime() / (type === "EXAT" ? 1000 : 1)), type));
    else if (value !== undefined || /^[EP]X/i.test(type))
        parser.push(numberText(value, type));
}
