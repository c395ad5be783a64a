// This file loads the native addon, which is host/node/addon.cc with the guest behind it.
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
