// These are the twins that need a server with the native command.
import { optionCheck } from "../core/options.js";
import { write } from "./checked.js";
import { flatten, keysAndValues, pushExpiration } from "./crypto-arguments.js";
import { same } from "./define.js";
const checkOptions = optionCheck("crypto.mSetEx, hSetEx or hGetEx", {
    mode: true,
    expiration: true,
});
function pushOptions(parser, options = {}) {
    checkOptions(options);
    const { mode, expiration } = options;
    if (mode)
        parser.push(mode);
    if (expiration)
        pushExpiration(parser, expiration);
}
function pushFields(parser, words, width) {
    parser.push("FIELDS", `${Math.ceil(words.length / width)}`);
    for (const word of words)
        parser.push(word);
}
export const expiring = {
    mSetEx: write("CRYPTO.MSETEX", (parser, pairs, options) => {
        parser.push(`${Math.ceil(flatten(pairs).length / 2)}`);
        keysAndValues(parser, pairs);
        pushOptions(parser, options);
    }, same),
    hSetEx: write("CRYPTO.HSETEX", (parser, key, pairs, options) => {
        parser.pushKey(key);
        pushOptions(parser, options);
        pushFields(parser, flatten(pairs), 2);
    }, same),
    hGetEx: write("CRYPTO.HGETEX", (parser, key, fields, options) => {
        parser.pushKey(key);
        pushOptions(parser, options);
        pushFields(parser, [fields].flat(), 1);
    }, same),
    hGetDel: write("CRYPTO.HGETDEL", (parser, key, fields) => {
        parser.pushKey(key);
        pushFields(parser, [fields].flat(), 1);
    }, same),
};
