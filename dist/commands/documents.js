import { ValidationError } from "../core/errors.js";
import { jsonText, stringify } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { listOf, numberText, read, write } from "./checked.js";
import { flag, oneKey, recordOf } from "./define.js";
function indexStateOf(reply) {
    const { path, automatic, state, entries, bytes } = recordOf(reply);
    return {
        path: path === null ? null : `${path}`,
        automatic: Number(automatic) === 1,
        state: `${state}`,
        entries: Number(entries),
        bytes: Number(bytes),
    };
}
function pushPath(parser, key, path) {
    parser.pushKey(key);
    parser.push(path);
}
export function parseDocument(id, text) {
    try {
        return JSON.parse(text.toString().replace(/^\ufeff/, ""));
    }
    catch {
        throw new ValidationError(`the document ${JSON.stringify(id)} is not JSON`);
    }
}
function pushScan(parser, key, cursor, query) {
    parser.pushKey(key);
    parser.push(cursor, jsonText(query, "the query"));
}
function pushPaths(parser, keyword, paths) {
    parser.push(keyword, `${paths.length}`);
    for (const path of paths)
        parser.push(path);
}
const checkFind = optionCheck("crypto.hFind", { fields: true, exclude: true, count: true });
const checkAggregate = optionCheck("crypto.hAggregate", {
    count: true,
    fingerprints: true,
});
export const documents = {
    hFind: read("CRYPTO.HFIND", (parser, key, cursor, query, options = {}) => {
        checkFind(options);
        const { fields, exclude, count } = options;
        pushScan(parser, key, cursor, query);
        if (fields)
            pushPaths(parser, "FIELDS", listOf(fields, "fields"));
        if (exclude)
            pushPaths(parser, "EXCLUDE", listOf(exclude, "exclude"));
        if (count !== undefined)
            parser.push("COUNT", numberText(count, "count"));
    }, ([cursor, flat]) => ({
        cursor: `${cursor}`,
        documents: pairsOf(flat).map(([id, text]) => ({
            id: `${id}`,
            document: parseDocument(`${id}`, text),
        })),
    })),
    hAggregate: read("CRYPTO.HAGGREGATE", (parser, key, cursor, query, path, options = {}) => {
        pushScan(parser, key, cursor, query);
        checkAggregate(options);
        parser.push(path);
        if (options.count !== undefined)
            parser.push("COUNT", numberText(options.count, "count"));
        if (options.fingerprints)
            parser.push("FINGERPRINTS");
    }, ([cursor, count, numbers, sum, min, max, fingerprints = ""]) => ({
        cursor: `${cursor}`,
        count: Number(count),
        numbers: Number(numbers),
        sum: Number(sum),
        min: min === null ? null : Number(min),
        max: max === null ? null : Number(max),
        fingerprints: `${fingerprints}`.match(/.{13}/g)?.map((digits) => Number.parseInt(digits, 16)) ?? [],
    })),
    hIndex: read("CRYPTO.HINDEX", pushPath, flag),
    hUnindex: read("CRYPTO.HUNINDEX", pushPath, flag),
    hIndexes: read("CRYPTO.HINDEXES", oneKey, (reply) => reply.map(indexStateOf)),
    hExplain: read("CRYPTO.HEXPLAIN", (parser, key, query) => {
        parser.pushKey(key);
        parser.push(jsonText(query, "the query"));
    }, (path) => (path === null ? null : `${path}`)),
    hPatch: write("CRYPTO.HPATCH", (parser, key, id, patch) => {
        parser.pushKey(key);
        parser.push(id, (typeof patch === "string" ? jsonText : stringify)(patch, "the patch"));
    }, flag),
    hUpdate: write("CRYPTO.HUPDATE", (parser, key, id, update) => {
        parser.pushKey(key);
        parser.push(id, jsonText(update, "the update"));
    }, flag),
};
