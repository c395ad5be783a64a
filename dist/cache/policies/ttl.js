import { milliseconds } from "../../core/duration.js";
import { ValidationError } from "../../core/errors.js";
import { optionCheck } from "../../core/options.js";
import { Heap } from "./heap.js";
import { LinkedPolicy } from "./linked.js";
const checkSet = optionCheck("the ttl policy's set", { ttl: true });
/** The first list has the entries with the policy's TTL, in the order of expiry. The second has the rest, which a heap orders. */
class Ttl extends LinkedPolicy {
    lifetime;
    #ends = new Float64Array(this.max);
    #others = new Heap(this.#ends);
    /** This is the TTL of the entry that is being set. */
    #current = 0;
    constructor(max, lifetime) {
        super(max, 2);
        this.lifetime = lifetime;
    }
    #dropExpired() {
        const now = performance.now();
        for (let first = this.victim(); first < this.max && this.#ends[first] <= now; first = this.victim())
            this.drop(first);
    }
    victim() {
        const usual = this.next[this.max];
        const other = this.#others.first ?? usual;
        return usual < this.max && this.#ends[usual] <= this.#ends[other] ? usual : other;
    }
    added(handle) {
        this.#ends[handle] = performance.now() + this.#current;
        const isUsual = this.#current === this.lifetime;
        this.linkAfter(this.previous[isUsual ? this.max : this.max + 1], handle);
        if (!isUsual)
            this.#others.add(handle);
    }
    unlink(handle) {
        super.unlink(handle);
        this.#others.delete(handle);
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
    set(key, value, options) {
        if (options !== undefined && typeof options !== "object")
            throw new ValidationError('give the TTL of an entry as an option, such as { ttl: "10min" }');
        checkSet(options);
        this.#current = options?.ttl === undefined ? this.lifetime : milliseconds(options.ttl, "ttl");
        super.set(key, value);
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
