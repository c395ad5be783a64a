// The gate limits how many of a guard's events are in their rounds on one subject. Each of those is a reservation in the subject's state,
// which has a bound, counts against the others, and is read and written by every call. The rest wait here in order.
const MOST_AT_ONCE = 32;
/** Admits events to their rounds, a few for each subject at a time. */
export class Gate {
    #byKey = new Map();
    /** Takes a place with each subject. They are taken in the order of their keys, so no two events wait for each other. */
    async enter(keys) {
        const names = keys.map(String).sort();
        for (const name of names) {
            const turn = this.#take(name);
            if (turn)
                await turn;
        }
        return (metOutage) => {
            for (const name of names)
                this.#release(name, metOutage);
        };
    }
    #take(name) {
        const turnstile = this.#byKey.get(name) ?? { inside: 0 };
        this.#byKey.set(name, turnstile);
        if (turnstile.inside < MOST_AT_ONCE) {
            turnstile.inside++;
            return undefined;
        }
        return new Promise((admit) => {
            const waiter = { admit };
            if (turnstile.first && turnstile.last)
                turnstile.last.next = waiter;
            else
                turnstile.first = waiter;
            turnstile.last = waiter;
        });
    }
    #release(name, admitsAll) {
        const turnstile = this.#byKey.get(name);
        turnstile.inside--;
        while (turnstile.first && (admitsAll || turnstile.inside < MOST_AT_ONCE)) {
            turnstile.inside++;
            turnstile.first.admit();
            turnstile.first = turnstile.first.next;
        }
        if (!turnstile.inside)
            this.#byKey.delete(name);
    }
}
