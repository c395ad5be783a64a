import { spawn } from "node:child_process";
import { constants } from "node:os";
const FROM_KEYBOARD = ["SIGINT", "SIGQUIT"];
/** These are the signals that end a process, apart from SIGKILL and the faults, for which no listener is safe. */
const ENDING = "HUP INT QUIT TERM USR1 USR2 ALRM VTALRM PROF XCPU ABRT TRAP SYS IO PWR STKFLT"
    .split(" ")
    .map((name) => `SIG${name}`)
    .filter((signal) => signal in constants.signals);
const HEARD = 7;
/** Starts a shell in our process group. The function ends it, and says whether a keyboard signal reached it. */
function witness() {
    const shell = spawn("/bin/sh", ["-c", `trap "exit ${HEARD}" INT QUIT; read _`], {
        stdio: ["pipe", "ignore", "ignore"],
        env: {},
    });
    const heard = new Promise((resolve) => {
        shell.on("error", () => resolve(false)).on("exit", (code, signal) => resolve(code === HEARD || signal !== null));
    });
    shell.unref();
    shell.stdin.on("error", () => { }).unref();
    return () => {
        shell.stdin.end();
        return heard;
    };
}
/** Passes signals on to a child. A terminal sends Ctrl-C to the whole group, and many programs take a second one for "stop at once". */
export function passSignalsTo(child) {
    let reachedGroup = [process.stdin, process.stdout, process.stderr].some(({ isTTY }) => isTTY) ? witness() : undefined;
    for (const signal of ENDING)
        process.on(signal, async () => {
            if (reachedGroup && FROM_KEYBOARD.includes(signal)) {
                const heard = reachedGroup();
                reachedGroup = witness();
                if (await heard)
                    return;
            }
            child().kill(signal);
        });
}
