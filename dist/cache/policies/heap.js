/** Keeps handles so that the one with the least rank is first. A change takes logarithmic time. */
export class Heap {
    ranks;
    #handles = [];
    #places = new Map();
    /** A handle's rank must not change while it is in the heap. */
    constructor(ranks) {
        this.ranks = ranks;
    }
    get first() {
        return this.#handles[0];
    }
    #rankAt(place) {
        const handle = this.#handles[place];
        return handle === undefined ? Number.POSITIVE_INFINITY : this.ranks[handle];
    }
    #put(place, handle) {
        this.#handles[place] = handle;
        this.#places.set(handle, place);
    }
    /** Moves a gap up or down until the handle belongs in it. */
    #settle(gap, handle) {
        const rank = this.ranks[handle];
        for (;;) {
            const parent = (gap - 1) >> 1;
            const child = 2 * gap + (this.#rankAt(2 * gap + 2) < this.#rankAt(2 * gap + 1) ? 2 : 1);
            const next = gap && this.#rankAt(parent) > rank ? parent : this.#rankAt(child) < rank ? child : gap;
            if (next === gap)
                break;
            this.#put(gap, this.#handles[next]);
            gap = next;
        }
        this.#put(gap, handle);
    }
    add(handle) {
        this.#settle(this.#handles.length, handle);
    }
    delete(handle) {
        const place = this.#places.get(handle);
        if (place === undefined)
            return;
        this.#places.delete(handle);
        const last = this.#handles.pop();
        if (last !== handle)
            this.#settle(place, last);
    }
}
