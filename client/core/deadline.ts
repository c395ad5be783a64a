import { UnavailableError } from "./errors.js";

/** Rejects with an UnavailableError unless `work` settles in time. */
export function within<T>(deadline: number, work: Promise<T>, onLate?: () => void): Promise<T> {
  return race(deadline, work, true, onLate);
}

/** Does the same for work that the process need not stay alive for. */
export function inBackground<T>(deadline: number, work: Promise<T>): Promise<T> {
  return race(deadline, work, false);
}

function race<T>(deadline: number, work: Promise<T>, holdsProcess: boolean, onLate?: () => void): Promise<T> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => {
      reject(new UnavailableError(`no answer came within ${deadline} ms`));
      onLate?.();
    };
    // If this process was what stalled, the answer is waiting, and is read before an immediate runs.
    const timer = setTimeout(setImmediate, deadline, giveUp);
    if (!holdsProcess) timer.unref();
    work.then(
      (value) => {
        clearTimeout(timer);
        resolve(value);
      },
      (error) => {
        clearTimeout(timer);
        reject(error);
      },
    );
  });
}
