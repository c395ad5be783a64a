import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
export const root = fileURLToPath(new URL("../..", import.meta.url));
export const version = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version;
/** Runs a command in the package's folder. Progress goes to standard error, so that --json output stays clean. */
export function runInPackage(command, args) {
    const { status, error } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2] });
    if (error)
        throw new Error(`cannot run ${command}: install it, then try again`);
    if (status !== 0)
        throw new Error(`${command} ${args.join(" ")} failed`);
}
/** Returns the path of a file under build/, which is built first if the package came without it. */
export function built(file) {
    const target = join("build", file);
    if (!existsSync(join(root, target)))
        runInPackage("bash", ["scripts/build-missing", target]);
    return join(root, target);
}
