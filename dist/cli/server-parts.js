// This file finds the module and a server to load it. It is the only one that builds or installs anything, and it asks first.
var __addDisposableResource = (this && this.__addDisposableResource) || function (env, value, async) {
    if (value !== null && value !== void 0) {
        if (typeof value !== "object" && typeof value !== "function") throw new TypeError("Object expected.");
        var dispose, inner;
        if (async) {
            if (!Symbol.asyncDispose) throw new TypeError("Symbol.asyncDispose is not defined.");
            dispose = value[Symbol.asyncDispose];
        }
        if (dispose === void 0) {
            if (!Symbol.dispose) throw new TypeError("Symbol.dispose is not defined.");
            dispose = value[Symbol.dispose];
            if (async) inner = dispose;
        }
        if (typeof dispose !== "function") throw new TypeError("Object not disposable.");
        if (inner) dispose = function() { try { inner.call(this); } catch (e) { return Promise.reject(e); } };
        env.stack.push({ value: value, dispose: dispose, async: async });
    }
    else if (async) {
        env.stack.push({ async: true });
    }
    return value;
};
var __disposeResources = (this && this.__disposeResources) || (function (SuppressedError) {
    return function (env) {
        function fail(e) {
            env.error = env.hasError ? new SuppressedError(e, env.error, "An error was suppressed during disposal.") : e;
            env.hasError = true;
        }
        var r, s = 0;
        function next() {
            while (r = env.stack.pop()) {
                try {
                    if (!r.async && s === 1) return s = 0, env.stack.push(r), Promise.resolve().then(next);
                    if (r.dispose) {
                        var result = r.dispose.call(r.value);
                        if (r.async) return s |= 2, Promise.resolve(result).then(next, function(e) { fail(e); return next(); });
                    }
                    else s |= 1;
                }
                catch (e) {
                    fail(e);
                }
            }
            if (s === 1) return env.hasError ? Promise.reject(env.error) : Promise.resolve();
            if (env.hasError) throw env.error;
        }
        return next();
    };
})(typeof SuppressedError === "function" ? SuppressedError : function (error, suppressed, message) {
    var e = new Error(message);
    return e.name = "SuppressedError", e.error = error, e.suppressed = suppressed, e;
});
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { ValidationError } from "../core/errors.js";
import { root } from "../core/package.js";
const MODULE = "build/weir.so";
const SERVER = "redis-server";
const WITHOUT = "With only Node, you can run weir demo --memory, and check, test and backtest policies.";
const BUILD = {
    problem: "This copy of Weir has no module.",
    remedy: "Building it takes Rust and some minutes, and installs the npm and system packages that the build needs.",
    script: ["scripts/build-missing"],
};
const INSTALL = {
    problem: `There is no ${SERVER} on the path.`,
    remedy: "It can be installed with apt-get.",
    script: ["scripts/install-tools", `${SERVER}:${SERVER}`],
};
function isOnPath(program) {
    return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}
async function agrees(question) {
    const env_1 = { stack: [], error: void 0, hasError: false };
    try {
        if (!process.stdin.isTTY || !process.stderr.isTTY)
            return false;
        const terminal = __addDisposableResource(env_1, createInterface({ input: process.stdin, output: process.stderr }), false);
        // Ctrl-C and Ctrl-D reject.
        return /^y(es)?$/i.test((await terminal.question(`${question}\nGo ahead? [y/N] `).catch(() => "")).trim());
    }
    catch (e_1) {
        env_1.error = e_1;
        env_1.hasError = true;
    }
    finally {
        __disposeResources(env_1);
    }
}
/** Progress goes to standard error, so that --json output stays clean. */
function run({ script }) {
    const { status, error } = spawnSync("bash", script, { cwd: root, stdio: ["ignore", 2, 2] });
    if (error)
        throw new Error("cannot run bash: install it, then try again");
    if (status !== 0)
        throw new Error(`${script[0]} failed`);
}
/** Returns the server and the module that the options name, or else the usual ones. */
export async function serverParts({ option, has }) {
    const module = resolve(option("module") ?? join(root, MODULE));
    if (has("module") && !existsSync(module))
        throw new ValidationError("there is no file where --module says");
    if (!has("module") && process.platform !== "linux") {
        const linux = process.platform === "win32" ? "WSL" : "a Linux container or virtual machine";
        throw new Error(`the module is for Linux, so run this command in ${linux}.\n${WITHOUT}`);
    }
    const needs = [...(existsSync(module) ? [] : [BUILD]), ...(has("server") || isOnPath(SERVER) ? [] : [INSTALL])];
    const question = needs.map(({ problem, remedy }) => `${problem} ${remedy}`).join("\n");
    if (needs.length && !has("yes") && !(await agrees(question)))
        throw new Error(`nothing was built or installed.\n${question}\nRun this command again with --yes to do that, or name your own with --module and --server.\n${WITHOUT}`);
    needs.forEach(run);
    return { program: option("server") ?? SERVER, module };
}
