import { milliseconds } from "../../core/duration.js";
import { optionCheck } from "../../core/options.js";
import { LinkedPolicy } from "./linked.js";
/** Keeps one list, in the order of expiry. */
class Ttl extends LinkedPolicy {
    lifetime;
    #ends = new Float64Array(this.max);
    constructor(max, lifetime) {
        super(max, 1);
        this.lifetime = lifetime;
    }
    #dropExpired() {
        const now = performance.now();
        for (let first = this.victim(); first < this.max && this.#ends[first] <= now; first = this.victim())
            this.drop(first);
    }
    victim() {
        return this.next[this.max];
    }
    added(handle) {
        this.#ends[handle] = performance.now() + this.lifetime;
        this.linkAfter(this.previous[this.max], handle);
    }
    used() { }
    replaced(handle) {
        this.unlink(handle);
        this.added(handle);
    }
    find(key) {
        this.#dropExpired();
        return super.find(key);
    }
    get size() {
        this.#dropExpired();
        return super.size;
    }
}
const checkOptions = optionCheck("ttl", { max: true, ttl: true });
/** Drops an entry `ttl` after it was set or, when full, the one that would go next. */
export function ttl(options) {
    checkOptions(options);
    return new Ttl(options.max, milliseconds(options.ttl, "ttl"));
}
