import { spawn } from "node:child_process";
import { constants } from "node:os";
import { LimitError, MissingSecretError } from "../../core/errors.js";
import { OPTIONS, withSecrets } from "./project.js";
import { passSignalsTo } from "./signals.js";
/** This is Linux's limit for NAME=value, less its closing zero. */
const MAX_VARIABLE = 131_071;
function tooLarge(secrets) {
    const sizes = secrets.names.map((name) => ({ name, size: Buffer.byteLength(`${name}=${secrets.get(name)}`) }));
    const { name = "none", size = 0 } = sizes.sort((a, b) => b.size - a.size)[0] ?? {};
    const total = sizes.reduce((sum, each) => sum + each.size, 0);
    return new LimitError(size > MAX_VARIABLE
        ? `${name} takes ${size} bytes with its name, and the limit for an environment variable is ${MAX_VARIABLE} (128 KiB)`
        : `the secrets take ${total} bytes, which passes the limit for a command and its environment ` +
            `(getconf ARG_MAX); the largest is ${name}, with ${size}`);
}
export const run = {
    name: "secrets run",
    operands: ["command..."],
    summary: "Run a command, given after --, with the secrets in its environment",
    options: { "allow-empty": { help: "Run it even if there are no secrets" }, ...OPTIONS },
    async run(invocation) {
        const secrets = await withSecrets(invocation, (project) => project.load());
        if (!secrets.names.length && !invocation.has("allow-empty"))
            throw new MissingSecretError("there are no secrets in that project and environment; check --project and --env, or give --allow-empty");
        const [program = "", ...args] = invocation.operands;
        const { WEIR_KEYS: _keys, WEIR_SERVICE_TOKEN: _token, ...env } = process.env;
        secrets.fillEnv({ env });
        let child;
        passSignalsTo(() => child);
        return new Promise((resolve, reject) => {
            child = spawn(program, args, { stdio: "inherit", env }).on("error", reject);
            child.on("exit", (code, signal) => resolve(code ?? 128 + (signal ? constants.signals[signal] : 0)));
        }).catch(({ code }) => {
            throw code === "E2BIG" ? tooLarge(secrets) : new Error(`cannot run ${program}: ${code}`);
        });
    },
};
