// The native addon: host/node/addon.cc, and behind it assembly/offline.ts.
import { createRequire } from "node:module";
import { toWeirError } from "../core/errors.js";
import { built } from "../core/package.js";
let loaded;
export function addon() {
    loaded ??= createRequire(import.meta.url)(built("weir.node"));
    return loaded;
}
export function call(...args) {
    const engine = addon();
    try {
        return engine.call(...args.flatMap((arg) => (arg === undefined ? [] : [Buffer.from(arg)])));
    }
    catch (error) {
        throw toWeirError(error);
    }
}
