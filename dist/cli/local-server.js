// This file runs a Redis process of our own, on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { integerOption } from "./command.js";
import { writeNewKey } from "./keygen.js";
import { explainMismatch } from "./module-mismatch.js";
import { serverParts } from "./server-parts.js";
export async function freePort() {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    return port;
}
/** Resolves once the server accepts commands. If it ends first, the error has its log. */
export function spawnServer(command, args, env = process.env) {
    const child = spawn(command, args, { env, stdio: ["ignore", "pipe", "pipe"] });
    const ended = new Promise((done) => child.on("close", done));
    let log = "";
    return new Promise((ready, fail) => {
        for (const stream of [child.stdout, child.stderr]) {
            stream.on("data", (chunk) => {
                log += chunk;
                if (/ready to accept connections/i.test(log.slice(-chunk.length - 32)))
                    ready({ child, ended, log: () => log });
            });
        }
        child.on("error", (error) => fail(new Error(`cannot run ${command}: ${error.message}`)));
        ended.then(() => fail(new Error(`${command} did not start:\n${log.trimEnd()}`)));
    });
}
export const SERVER_OPTIONS = {
    server: { value: "path", help: "The server to run (default redis-server)" },
    module: { value: "path", help: "The module to load (default this package's build/weir.so)" },
    yes: { help: "Build the module and install redis-server if they are missing, without asking" },
};
/** Runs `use` on a server that stores nothing, with a throwaway key unless --keyfile names one. */
export async function withThrowawayServer(invocation, use) {
    const port = integerOption(invocation, "port", 1, 65535) || (await freePort());
    const { program, module } = await serverParts(invocation);
    const folder = mkdtempSync(join(tmpdir(), "weir-"));
    const signalled = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
    let server;
    const cleanUp = () => {
        server?.child.kill();
        rmSync(folder, { recursive: true, force: true });
    };
    // `process.exit`, as when the output's reader has gone, runs no `finally`.
    process.once("exit", cleanUp);
    try {
        const keyfile = resolve(invocation.option("keyfile") ?? join(folder, "weir.key"));
        if (!invocation.has("keyfile"))
            writeNewKey(keyfile);
        const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--dir", folder, "--save", ""];
        server = await spawnServer(program, [...args, "--loadmodule", module, "keyfile", keyfile]).catch((error) => {
            throw explainMismatch(error, module);
        });
        const { child } = server;
        signalled.then(() => child.kill());
        return await use({ port, interrupted: server.ended });
    }
    finally {
        server?.child.kill();
        await server?.ended;
        process.off("exit", cleanUp);
        cleanUp();
    }
}
