/** Runs work on one id in the order of its arrival. Other processes are kept out by a write's expectations alone. */
export class Turns {
    #last = new Map();
    #barrier;
    /** Resolves when all that has been asked of those ids, or of any, is over. */
    settled(ids) {
        const pending = ids ? ids.map((id) => this.#last.get(id)) : this.#last.values();
        return Promise.all(new Set([this.#barrier, ...pending]));
    }
    /** Returns whether all that has been asked of that id is over. */
    isSettled(id) {
        return !this.#barrier && !this.#last.has(id);
    }
    take(ids, work) {
        const result = this.settled(ids).then(work);
        const release = () => {
            for (const id of ids)
                if (this.#last.get(id) === over)
                    this.#last.delete(id);
        };
        const over = result.then(release, release);
        for (const id of ids)
            this.#last.set(id, over);
        return result;
    }
    takeAll(work) {
        const result = this.settled().then(work);
        const release = () => {
            if (this.#barrier === over)
                this.#barrier = undefined;
        };
        const over = result.then(release, release);
        this.#barrier = over;
        return result;
    }
}
