import { Interner } from "./interner.js";
import { checkBound } from "./policy.js";
/** This is a policy whose entries lie in circular lists, in typed arrays that are indexed by interned handle. */
export class LinkedPolicy {
    max;
    next;
    previous;
    #interner = new Interner();
    #values = [];
    /** The head of list n is the extra handle `max + n`. */
    constructor(max, lists) {
        this.max = checkBound("max", max);
        this.next = Int32Array.from({ length: max + lists }, (_, handle) => handle);
        this.previous = this.next.slice();
    }
    replaced(handle) {
        this.used(handle);
    }
    unlink(handle) {
        const before = this.previous[handle];
        const after = this.next[handle];
        this.next[before] = after;
        this.previous[after] = before;
    }
    linkAfter(before, handle) {
        const after = this.next[before];
        this.previous[handle] = before;
        this.next[handle] = after;
        this.next[before] = this.previous[after] = handle;
    }
    drop(handle) {
        this.unlink(handle);
        this.#values[handle] = undefined;
        this.#interner.release(handle);
    }
    find(key) {
        return this.#interner.handleOf(key);
    }
    get size() {
        return this.#interner.size;
    }
    get(key) {
        const handle = this.find(key);
        if (handle === undefined)
            return undefined;
        this.used(handle);
        return this.#values[handle];
    }
    peek(key) {
        const handle = this.find(key);
        return handle === undefined ? undefined : this.#values[handle];
    }
    has(key) {
        return this.find(key) !== undefined;
    }
    set(key, value) {
        let handle = this.find(key);
        if (handle === undefined) {
            if (this.size === this.max)
                this.drop(this.victim());
            handle = this.#interner.intern(key);
            this.added(handle, key);
        }
        else
            this.replaced(handle);
        this.#values[handle] = value;
    }
    delete(key) {
        const handle = this.find(key);
        if (handle !== undefined)
            this.drop(handle);
        return handle !== undefined;
    }
    clear() {
        for (let head = this.max; head < this.next.length; head++)
            while (this.next[head] !== head)
                this.drop(this.next[head]);
    }
}
