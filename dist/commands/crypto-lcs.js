// This is CRYPTO.LCS, as node-redis's four methods for it.
import { optionCheck } from "../core/options.js";
import { manyKeys, numberText, read } from "./checked.js";
import { recordOf, same } from "./define.js";
const checkOptions = optionCheck("crypto.lcsIdx", { MINMATCHLEN: true });
function keysThen(...words) {
    return (parser, key1, key2) => {
        manyKeys(parser, [key1, key2]);
        parser.push(...words);
    };
}
function indexes(...words) {
    return read("CRYPTO.LCS", (parser, key1, key2, options = {}) => {
        checkOptions(options);
        keysThen("IDX", ...words)(parser, key1, key2);
        if (options.MINMATCHLEN)
            parser.push("MINMATCHLEN", numberText(options.MINMATCHLEN, "MINMATCHLEN"));
    }, (reply) => recordOf(reply));
}
export const subsequences = {
    lcs: read("CRYPTO.LCS", keysThen(), same),
    lcsLen: read("CRYPTO.LCS", keysThen("LEN"), same),
    lcsIdx: indexes(),
    lcsIdxWithMatchLen: indexes("WITHMATCHLEN"),
};
