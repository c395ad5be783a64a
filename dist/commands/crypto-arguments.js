// The shapes in which node-redis takes values, pairs and expiries.
import { argument } from "./define.js";
export function flatten(pairs) {
    const entries = Array.isArray(pairs) ? pairs : pairs instanceof Map ? [...pairs] : Object.entries(pairs);
    return entries.flat().map(argument);
}
export function keysAndValues(parser, pairs) {
    for (const [index, word] of flatten(pairs).entries())
        if (index % 2)
            parser.push(word);
        else
            parser.pushKey(word);
}
export function pushExpiration(parser, expiration) {
    const { type, value } = typeof expiration === "string" ? { type: expiration, value: undefined } : expiration;
    parser.push(type);
    if (value instanceof Date)
        parser.push(`${Math.floor(value.getTime() / (type === "EXAT" ? 1000 : 1))}`);
    else if (value !== undefined)
        parser.push(`${value}`);
}
