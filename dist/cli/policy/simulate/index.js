import { once } from "node:events";
import { ValidationError } from "../../../core/errors.js";
import { EXIT, integerOption } from "../../command.js";
import { KINDS, traffic } from "./traffic.js";
const CHUNK = 64 << 10;
function rowOf({ time, event, input, attack, scenario }) {
    return { time: new Date(time).toISOString(), event, ...input, attack, scenario };
}
/** Yields the text of a file of events, in pieces. */
export function* fileOf(events, format) {
    let text = "";
    let needsHeader = format === "csv";
    for (const event of events) {
        const row = rowOf(event);
        if (needsHeader)
            text = `${Object.keys(row).join()}\n`;
        needsHeader = false;
        text += `${format === "csv" ? Object.values(row).join() : JSON.stringify(row)}\n`;
        if (text.length < CHUNK)
            continue;
        yield text;
        text = "";
    }
    yield text;
}
function startOf({ option }) {
    const text = option("start");
    if (text === undefined)
        return undefined;
    const time = Date.parse(text);
    if (!(time >= 0) || new Date(time).toISOString() !== `${text}T00:00:00.000Z`)
        throw new ValidationError("--start must be a date from 1970 on, such as 2026-03-02");
    return time;
}
export const simulate = {
    name: "policy simulate",
    operands: ["[login|payment]"],
    summary: "Write synthetic, labelled traffic to try a backtest on",
    options: {
        events: { value: "n", help: "How many events to write (100000)" },
        "per-day": { value: "n", help: "About how many events a day has (15000)" },
        start: { value: "date", help: "The first day, in UTC (2026-03-02)" },
        seed: { value: "n", help: "The same seed gives the same bytes (1)" },
        format: { value: "jsonl|csv", help: "JSON lines, which is the default, or CSV" },
    },
    async run(invocation) {
        const [kind = "login"] = invocation.operands;
        if (!Object.hasOwn(KINDS, kind))
            throw new ValidationError("the kind of traffic must be login or payment");
        const format = invocation.option("format") ?? "jsonl";
        if (format !== "jsonl" && format !== "csv")
            throw new ValidationError("--format must be jsonl or csv");
        if (format === "csv" && invocation.has("json"))
            throw new ValidationError("give --json or --format csv, not both");
        const events = traffic({
            kind: kind,
            events: integerOption(invocation, "events", 1, Number.MAX_SAFE_INTEGER),
            perDay: integerOption(invocation, "per-day", 100, 10_000_000),
            seed: integerOption(invocation, "seed", 0, Number.MAX_SAFE_INTEGER),
            start: startOf(invocation),
        });
        // A reader that has had enough, such as `head`, is no failure here.
        process.stdout.prependListener("error", (error) => {
            if (error.code === "EPIPE")
                process.exit(EXIT.ok);
            console.error(`weir: cannot write the events: ${error.message}`);
        });
        for (const text of fileOf(events, format))
            if (!process.stdout.write(text))
                await once(process.stdout, "drain");
        return EXIT.ok;
    },
};
