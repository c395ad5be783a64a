// Where events come from: a file, or a policy's log. Both give batches in their own order.
import { messageOf, ValidationError } from "../../../core/errors.js";
import { policyKey } from "../../../guards/help-desk.js";
import { linesOf, sizeOf } from "../../lines.js";
import { Progress } from "../../progress.js";
import { CsvEvents } from "./csv-events.js";
import { JsonEvents, objectIn } from "./json-events.js";
/** The format and the header are looked for in this many lines. */
const HEAD_LINES = 100;
const PAGE = "1000";
/** Only a terminal gets it. With no total, it counts `unit`s of that size. */
function meter(total, unit, size) {
    if (!process.stderr.isTTY)
        return { advance() { }, finish() { } };
    if (total !== undefined)
        return new Progress("Backtest", total);
    let done = 0;
    return {
        advance(count) {
            done += count;
            process.stderr.write(`\rBacktest: ${Math.floor(done / size)} ${unit} read`);
        },
        finish: () => process.stderr.write("\n"),
    };
}
function readerFor(lines, reading) {
    const head = lines.slice(0, HEAD_LINES);
    const first = head.find((line) => line.trim());
    if (first === undefined)
        throw new ValidationError(`${reading.name} is empty`);
    if (/^\s*(\[\s*(\{|$)|\{\s*$)/.test(first))
        throw new ValidationError(`${reading.name} is one JSON document; give an object on each line, as jq -c '.[]' does`);
    const isJson = /^\s*\{/.test(first) || head.some((line) => line.includes(":") && objectIn(line));
    return isJson ? new JsonEvents(reading) : new CsvEvents(head, reading);
}
export async function* fileEvents(path, reading) {
    const progress = meter(sizeOf(path), "MB", 1e6);
    let reader;
    let held = [];
    for await (const lines of linesOf(path, reading.name, (size) => progress.advance(size))) {
        held = held.length ? held.concat(lines) : lines;
        if (!reader && held.length < HEAD_LINES)
            continue;
        reader ??= readerFor(held, reading);
        yield reader.read(held, false);
        held = [];
    }
    yield (reader ?? readerFor(held, reading)).read(held, true);
    progress.finish();
}
/** Up to the entry that was newest at the start, or a busy log would never end. */
export async function* logEvents(deployment, id, reading) {
    const key = `${policyKey({ fullName: (name) => name }, id)}:log`;
    // A user may have the right to REDISRULE.LOG without these.
    const ask = (...args) => deployment.send(args).catch((error) => {
        if (!messageOf(error).startsWith("NOPERM"))
            throw error;
        return undefined;
    });
    const page = (after) => deployment.send(["REDISRULE.LOG", key, ...(after ? ["AFTER", after] : []), "COUNT", PAGE]);
    let entries = await page();
    if (!entries.length)
        throw new ValidationError(`${key} has no events; a policy keeps them only if it has a log member`);
    const newest = (await ask("XREVRANGE", key, "+", "-", "COUNT", "1"))?.[0]?.[0];
    const progress = meter(await ask("XLEN", key), "events", 1);
    const reader = new JsonEvents(reading, true);
    while (entries.length) {
        const end = newest ? entries.indexOf(newest) : -1;
        const lines = entries.filter((_, index) => index % 2 && (end < 0 || index <= end + 1));
        progress.advance(lines.length);
        yield reader.read(lines, false);
        entries = end < 0 ? await page(entries.at(-2)) : [];
    }
    yield reader.read([], true);
    progress.finish();
}
