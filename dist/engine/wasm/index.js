// This is the JavaScript host. It runs the guest on Node's own WebAssembly, and does what host/core/ and host/node/ do
// for the addon. assembly/abi/imports/ says what each import does.
import { hash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { wasm } from "#binaries";
import { outOfTime, resetBudget } from "./budget.js";
import { cacheImports, clearCache } from "./cache.js";
import { cryptoImports, openKeyring } from "./keys.js";
import { dropLibrary, libraryImports, trimLibrary } from "./library.js";
import { memory } from "./memory.js";
import { ExpiringTable } from "./table.js";
import { addText, NO_TEXT, resetTexts, returnedText, stringOf, textAt, textImports, textOf, viewOf, } from "./texts.js";
import { compile, instantiate, unavailable } from "./webassembly.js";
const ENTRY_OFFLINE = 1;
const SETTING_BIND_NAMES = 2;
/** WebAssembly cannot give pages back, so an instance that has touched more than this is replaced. */
const KEPT_MEMORY = 8 << 20;
/** This unwinds a call that the guest has refused. It is no Error, as making a stack trace would cost more than the call. */
const REFUSED = Symbol("refused");
let module;
let guest;
let inUse;
let refusal = "";
let memoryUsed = 0;
function table() {
    if (!inUse)
        throw new Error("no table");
    return inUse;
}
const imports = {
    core: {
        ...textImports,
        ...libraryImports,
        ...cacheImports,
        clock_now: () => BigInt(Date.now()),
        clock_fix: unavailable,
        out_of_time: outOfTime,
        sha256: (text, out) => memory.bytes.set(hash("sha256", viewOf(textAt(text)), "buffer"), out),
        reply_error(start, length) {
            refusal = memory.bytes.toString("utf8", start, start + length);
        },
        refuse(_reason, used) {
            memoryUsed = used;
            throw REFUSED;
        },
    },
    crypto: {
        ...cryptoImports,
        // These serve only the commands of a server.
        cipher_open_bare: unavailable,
        keyring_reload: unavailable,
        plugin_block_size: () => 0,
        plugin_apply: unavailable,
    },
    store: {
        table_stamp: () => table().stamp,
        table_get(key, now) {
            const value = table().get(textAt(key), Number(now));
            return value ? addText(value) : NO_TEXT;
        },
        table_put(key, value, expiry, now) {
            table().put(textAt(key), value === NO_TEXT ? undefined : textAt(value), Number(expiry), Number(now));
        },
    },
};
function dropGuest() {
    guest = undefined;
    memory.bytes = Buffer.alloc(0);
}
function startGuest() {
    module ??= compile(wasm("guest"));
    const started = instantiate(module, imports);
    memory.bytes = Buffer.from(started.memory.buffer);
    return started;
}
/** Returns the guest's result, which is good until the next call, or the error that the call ended with. */
function run(args, store) {
    guest ??= startGuest();
    inUse = store;
    resetTexts(args);
    resetBudget();
    try {
        memoryUsed = guest.run(ENTRY_OFFLINE, args.length, SETTING_BIND_NAMES);
        return returnedText();
    }
    catch (error) {
        if (error === REFUSED)
            return refusal;
        dropGuest();
        dropLibrary();
        return error.message;
    }
    finally {
        inUse = undefined;
        resetTexts([]);
        if (memoryUsed > KEPT_MEMORY)
            dropGuest();
        trimLibrary();
    }
}
class OwnedTable {
    #store = new ExpiringTable();
    callEach(...given) {
        const args = given.map(textOf);
        const bytes = given.at(-1);
        const replies = { results: "", errors: {} };
        for (let at = 0, number = 0; at < bytes.length; number++) {
            const record = { bytes, start: at + 4, length: bytes.readUInt32LE(at) };
            at = record.start + record.length;
            args[args.length - 1] = record;
            const answer = run(args, this.#store);
            if (typeof answer === "string")
                replies.errors[number] = answer;
            else
                replies.results += stringOf(answer, "utf8");
        }
        return replies;
    }
    async callEachAsync(...args) {
        await setImmediate();
        return this.callEach(...args);
    }
    count() {
        return this.#store.size;
    }
    sweep(time) {
        this.#store.sweep(time);
    }
}
export const javaScriptHost = {
    Table: OwnedTable,
    call(...args) {
        const answer = run(args.map(textOf));
        if (typeof answer === "string")
            throw new Error(answer);
        return Buffer.from(viewOf(answer));
    },
    loadKeys(path) {
        // What was made with a key must not outlive it.
        clearCache();
        dropGuest();
        dropLibrary();
        openKeyring(path);
    },
};
