import { messageOf, ValidationError } from "../../core/errors.js";
import { LineReader } from "../../documents/line-reader.js";
import { collectionKey, PREFIX } from "../../documents/names.js";
import { fill } from "../../documents/place.js";
import { EXIT, warn } from "../command.js";
import { CONNECTION_OPTIONS } from "../connecting.js";
import { bytesOf, sizeOf } from "../files.js";
import { Progress } from "../progress.js";
import { KEYFILE_OPTION } from "../secrets/project.js";
import { inFolder, inRedis } from "./places.js";
import { writeLines } from "./writing.js";
/** Progress is reported after this many rows of a pipe, whose size is not known. */
const ROWS_PER_REPORT = 10_000;
const OPTIONS = {
    folder: { value: "path", help: "The collection is in this folder, and not in Redis" },
    keyfile: KEYFILE_OPTION,
    plaintext: { help: "The folder has no key, and holds its documents as plaintext" },
    prefix: { value: "text", help: `What its key starts with (default ${PREFIX})` },
    ...CONNECTION_OPTIONS,
};
const counted = (count) => `${count.toLocaleString("en")} document${count === 1 ? "" : "s"}`;
function keyOf({ option, operands: [name = ""] }) {
    return collectionKey(option("prefix") ?? PREFIX, name);
}
function homeOf(invocation, isSource) {
    const folder = invocation.option("folder");
    const folders = ["folder", "to-folder", "from-folder"].filter((name) => invocation.has(name));
    // With two folders, it would not be clear which of them it means.
    if (invocation.has("plaintext") && (folders.length !== 1 || invocation.has("keyfile")))
        throw new ValidationError("--plaintext goes with exactly one folder, and with no --keyfile");
    if (folder === undefined)
        return inRedis(invocation, keyOf(invocation));
    if (invocation.has("url"))
        throw new ValidationError("give --folder or --url; to copy between them, see --help");
    return inFolder(invocation, keyOf(invocation), folder, isSource);
}
/** Gives the rows to `deliver`, and resolves to their count. */
async function drain(source, key, deliver) {
    const total = await source.count();
    // A mistyped name must not leave an empty file where the last export was.
    if (!total)
        throw new Error(`the collection ${key} has no documents`);
    const progress = new Progress("Copying", total);
    let count = 0;
    async function* pages() {
        for await (const rows of source.read()) {
            yield rows;
            count += rows.length;
            progress.advance(rows.length);
        }
    }
    await deliver(pages());
    progress.finish();
    return count;
}
async function copy(invocation, from, to) {
    const key = keyOf(invocation);
    const count = await from((source) => drain(source, key, (pages) => to((target) => fill(target, pages))));
    invocation.print({ documents: count }, `Copied ${counted(count)}`);
    return EXIT.ok;
}
/** Checks a file first, so that a bad line changes nothing. A pipe can be read only once. */
async function checkFile(reader, path, size) {
    const progress = new Progress("Checking", size);
    for await (const _ of reader.rows(bytesOf(path, reader.name, (read) => progress.advance(read)), true))
        ;
    progress.finish();
    if (reader.badCount)
        throw new ValidationError(`${reader.complaint}\nNothing was imported; --skip-bad takes the rest`);
}
async function importLines(invocation, path) {
    const home = homeOf(invocation, false);
    const [size, skips] = [sizeOf(path), invocation.has("skip-bad")];
    const name = path === "-" ? "standard input" : path;
    const newReader = () => new LineReader({ name, idField: invocation.option("id-field"), idOption: "--id-field", warn });
    if (size !== undefined && path !== "-" && !skips)
        await checkFile(newReader(), path, size);
    const reader = newReader();
    const progress = size === undefined ? undefined : new Progress("Importing", size);
    let count = 0;
    const onWritten = (more) => {
        const isDue = (count % ROWS_PER_REPORT) + more >= ROWS_PER_REPORT;
        count += more;
        if (!progress && isDue)
            console.error(`Importing: ${counted(count)}`);
    };
    const pages = reader.rows(bytesOf(path, name, (read) => progress?.advance(read)), skips);
    await home((target) => fill(target, pages, onWritten)).catch((error) => {
        if (count && error instanceof Error)
            error.message = `${messageOf(error)}\nIt had imported ${counted(count)} by then`;
        throw error;
    });
    progress?.finish();
    if (reader.badCount)
        warn(reader.complaint);
    const skipped = reader.badCount ? `, and skipped ${reader.badCount}` : "";
    invocation.print({ documents: count, skipped: reader.badCount, bad: reader.bad }, `Imported ${counted(count)}${skipped}`);
    return EXIT.ok;
}
function otherFolder(invocation, name) {
    if (invocation.has(name) && invocation.operands.length > 1)
        throw new ValidationError(`give a file or --${name}, not both`);
    return invocation.option(name);
}
const exportCommand = {
    name: "documents export",
    operands: ["collection", "[file]"],
    summary: "Write a collection as JSON lines, or copy it into a folder",
    options: { "to-folder": { value: "path", help: "Copy it into this folder, in place of a file" }, ...OPTIONS },
    async run(invocation) {
        const [key, home, folder] = [keyOf(invocation), homeOf(invocation, true), otherFolder(invocation, "to-folder")];
        if (folder !== undefined)
            return copy(invocation, home, inFolder(invocation, key, folder, false));
        const path = invocation.operands[1] ?? "-";
        const count = await home((source) => drain(source, key, (pages) => writeLines(pages, path)));
        if (path === "-")
            console.error(`Exported ${counted(count)}`);
        else
            invocation.print({ documents: count, path }, `Exported ${counted(count)} to ${path}`);
        return EXIT.ok;
    },
};
const importCommand = {
    name: "documents import",
    operands: ["collection", "[file]"],
    summary: "Add JSON lines to a collection, or copy it out of a folder",
    options: {
        "from-folder": { value: "path", help: "Copy the collection from this folder, in place of a file" },
        "id-field": { value: "name", help: "Each line is a document, with its id in this member" },
        "skip-bad": { help: "Name the bad lines, and import the rest" },
        ...OPTIONS,
    },
    async run(invocation) {
        const [path, folder] = [invocation.operands[1], otherFolder(invocation, "from-folder")];
        if (path !== undefined)
            return importLines(invocation, path);
        if (folder === undefined)
            throw new ValidationError("give a file, - for standard input, or --from-folder");
        return copy(invocation, inFolder(invocation, keyOf(invocation), folder, true), homeOf(invocation, false));
    },
};
export const DOCUMENTS_COMMANDS = [exportCommand, importCommand];
