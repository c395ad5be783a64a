// This file holds what the command definitions share. A definition is plain data, in the shape that node-redis takes.
import { pairsOf } from "../core/pairs.js";
/** Returns a sender whose commands go to the shard of `route`, for those that have no key of their own. */
export function routedBy(link, route) {
    return { fullName: (key) => link.fullName(key), send: (_route, args, options) => link.send(route, args, options) };
}
function definer(readOnly) {
    return (name, parse, transformReply) => ({
        IS_READ_ONLY: readOnly,
        parseCommand(parser, ...args) {
            parser.push(name);
            parse(parser, ...args);
        },
        transformReply: transformReply,
    });
}
/** A cluster client may send a read to a replica. */
export const read = definer(true);
export const write = definer(false);
export function oneKey(parser, key) {
    parser.pushKey(key);
}
export function manyKeys(parser, keys) {
    for (const key of keys)
        parser.pushKey(key);
}
/** Returns a parser for a key and then operands, whose types the caller names. */
export function keyAnd() {
    return (parser, key, ...operands) => {
        parser.pushKey(key);
        for (const operand of operands)
            parser.push(argument(operand));
    };
}
export function argument(value) {
    return typeof value === "number" ? `${value}` : value;
}
export function same(reply) {
    return reply;
}
export function flag(reply) {
    return Number(reply) === 1;
}
export function parsed(reply) {
    return JSON.parse(reply.toString());
}
/** Reads a map, however the protocol and the type mapping deliver it. */
export function recordOf(reply) {
    if (!Array.isArray(reply) && !(reply instanceof Map))
        return reply;
    return Object.fromEntries(reply instanceof Map ? reply : pairsOf(reply));
}
/** Runs a definition on a client that need not have been made with `modules`. */
export async function execute(link, { IS_READ_ONLY, parseCommand, transformReply }, args, options) {
    const words = [];
    let route;
    const pushKey = (key, applyPrefix = true) => {
        const name = applyPrefix ? link.fullName(key.toString()) : key;
        route ??= name;
        words.push(name);
    };
    parseCommand({ push: (...items) => words.push(...items), pushKey }, ...args);
    return transformReply(await link.send(route, words, IS_READ_ONLY ? { ...options, repeatable: true } : options));
}
