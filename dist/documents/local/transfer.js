// This file moves a collection of a folder or a storage to and from JSON lines.
import { refuse } from "../../commands/checked.js";
import { ValidationError } from "../../core/errors.js";
import { CHUNK_SIZE } from "../../core/lines.js";
import { optionCheck } from "../../core/options.js";
import { storedRow, textOf } from "../json-lines.js";
import { LineReader } from "../line-reader.js";
import { fill } from "../place.js";
const checkOptions = optionCheck("import", { idField: true });
export function placeOf(store) {
    return {
        batchSize: 512 << 10,
        count: () => store.size(),
        write: (rows) => store.set(rows),
        async *read() {
            for await (const page of store.texts("{}", {}))
                yield page.map(storedRow);
        },
    };
}
export function exported(store) {
    const chunks = textOf(placeOf(store).read());
    return new ReadableStream({
        async pull(controller) {
            const { value } = await chunks.next();
            if (value)
                controller.enqueue(value);
            else
                controller.close();
        },
        cancel: async () => void (await chunks.return(undefined)),
    });
}
async function* bytesOf(file) {
    for (let at = 0; at < file.size; at += CHUNK_SIZE)
        yield Buffer.from(await file.slice(at, at + CHUNK_SIZE).arrayBuffer());
}
export async function imported(store, file, options = {}) {
    checkOptions(options);
    const { idField } = options;
    if (typeof file?.arrayBuffer !== "function" || typeof file.slice !== "function")
        refuse("what is imported", "a File or a Blob", file);
    if (idField !== undefined && typeof idField !== "string")
        refuse("idField", "a string", idField);
    const reader = new LineReader({
        name: "the file",
        idField,
        idOption: "idField",
        warn: (message) => process.emitWarning(message, "WeirWarning"),
    });
    const rows = () => reader.rows(bytesOf(file), true);
    let count = 0;
    for await (const some of rows())
        count += some.length;
    if (reader.badCount)
        throw new ValidationError(`${reader.complaint}\nNothing was imported`);
    await fill(placeOf(store), rows());
    return count;
}
