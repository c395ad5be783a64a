import { LinkedPolicy } from "./linked.js";
import { boundedCheck } from "./policy.js";
/** Keeps one list, ordered by count of uses and then by age. */
class Lfu extends LinkedPolicy {
    #counts = new Float64Array(this.max + 1);
    /** Holds the newest entry for each count. */
    #lasts = new Map();
    victim() {
        return this.next[this.max];
    }
    /** `fallback` is the entry to follow if no other has that count. */
    #place(handle, count, fallback) {
        this.linkAfter(this.#lasts.get(count) ?? fallback, handle);
        this.#counts[handle] = count;
        this.#lasts.set(count, handle);
    }
    added(handle) {
        this.#place(handle, 1, this.max);
    }
    used(handle) {
        const count = this.#counts[handle];
        const before = this.previous[handle];
        this.unlink(handle);
        this.#place(handle, count + 1, this.#lasts.get(count) ?? before);
    }
    unlink(handle) {
        const count = this.#counts[handle];
        const before = this.previous[handle];
        if (this.#lasts.get(count) === handle) {
            if (this.#counts[before] === count)
                this.#lasts.set(count, before);
            else
                this.#lasts.delete(count);
        }
        super.unlink(handle);
    }
}
const checkOptions = boundedCheck("lfu");
/** Drops the least often used, and among those the least recently. */
export function lfu(options) {
    checkOptions(options);
    return new Lfu(options.max, 1);
}
