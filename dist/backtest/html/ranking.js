const MOST_RULES = 4;
const mostPossible = ({ stops, missed }) => stops + missed;
/**
 * Ranks who was stopped most, in a table of fixed size. It uses Space-Saving (Metwally, Agrawal and El Abbadi), and evicts
 * half at a time.
 */
export class Ranking {
    capacity;
    /** Nobody who is out of the table has more stops than this. It is 0 while all is exact. */
    floor = 0;
    #table = new Map();
    constructor(capacity = 10_000) {
        this.capacity = capacity;
    }
    get size() {
        return this.#table.size;
    }
    add(id, time, rule, label) {
        let entry = this.#table.get(id);
        if (!entry) {
            if (this.size === this.capacity)
                this.#evict();
            entry = { id, stops: 0, missed: this.floor, mistaken: 0, rules: [], first: time };
            this.#table.set(id, entry);
        }
        entry.stops++;
        if (label === false)
            entry.mistaken++;
        if (entry.rules.length < MOST_RULES && !entry.rules.includes(rule))
            entry.rules.push(rule);
    }
    top(count) {
        return [...this.#table.values()].sort((a, b) => b.stops - a.stops).slice(0, count);
    }
    #evict() {
        const entries = [...this.#table.values()].sort((a, b) => mostPossible(b) - mostPossible(a));
        for (const entry of entries.slice(this.capacity / 2)) {
            this.floor = Math.max(this.floor, mostPossible(entry));
            this.#table.delete(entry.id);
        }
    }
}
