import { UnavailableError } from "./errors.js";
/** Rejects with an UnavailableError unless `work` settles in time. */
export function within(deadline, work, onLate) {
    return race(deadline, work, true, onLate);
}
/** Does the same for work that the process need not stay alive for. */
export function inBackground(deadline, work) {
    return race(deadline, work, false);
}
function race(deadline, work, holdsProcess, onLate) {
    return new Promise((resolve, reject) => {
        const giveUp = () => {
            reject(new UnavailableError(`no answer came within ${deadline} ms`));
            onLate?.();
        };
        // If this process was what stalled, the answer is waiting, and is read before an immediate runs.
        const timer = setTimeout(setImmediate, deadline, giveUp);
        if (!holdsProcess)
            timer.unref();
        work.then((value) => {
            clearTimeout(timer);
            resolve(value);
        }, (error) => {
            clearTimeout(timer);
            reject(error);
        });
    });
}
