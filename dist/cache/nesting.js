// This file tracks which running loader waits for which key, so that a load that would wait for itself is refused.
import { AsyncLocalStorage } from "node:async_hooks";
import { ValidationError } from "../core/errors.js";
/** Tracks the loaders of one cache. */
export class Nesting {
    #runs = new Map();
    #current = new AsyncLocalStorage();
    async run(key, loader) {
        const run = { awaited: new Set() };
        this.#runs.set(key, run);
        try {
            return await this.#current.run(run, loader);
        }
        finally {
            if (this.#runs.get(key) === run)
                this.forget(key);
        }
    }
    /** No later call will wait for the key's running loader. */
    forget(key) {
        // While it is on, every promise of the process costs more.
        if (this.#runs.delete(key) && !this.#runs.size)
            this.#current.disable();
    }
    #leadsTo(start, goal) {
        const keys = new Set([start]);
        for (const key of keys) {
            const run = this.#runs.get(key);
            if (run === goal)
                return true;
            for (const next of run?.awaited ?? [])
                keys.add(next.key);
        }
        return false;
    }
    async waitFor(key, load) {
        const run = this.#current.getStore();
        if (!run)
            return load();
        if (this.#leadsTo(key, run))
            throw new ValidationError("a loader asked for a key whose load is waiting for that loader, which would never end");
        const wait = { key };
        run.awaited.add(wait);
        return load().finally(() => run.awaited.delete(wait));
    }
}
