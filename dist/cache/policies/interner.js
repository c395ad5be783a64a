/** Gives each key a small integer, which can index typed arrays. A released handle is used again. */
export class Interner {
    #handles = new Map();
    #keys = [];
    #free = [];
    get size() {
        return this.#handles.size;
    }
    /** Handles stay below the most keys that were ever held at once. */
    intern(key) {
        let handle = this.#handles.get(key);
        if (handle === undefined) {
            handle = this.#free.pop() ?? this.#keys.length;
            this.#keys[handle] = key;
            this.#handles.set(key, handle);
        }
        return handle;
    }
    handleOf(key) {
        return this.#handles.get(key);
    }
    resolve(handle) {
        return this.#keys[handle];
    }
    release(handle) {
        const key = this.#keys[handle];
        if (this.#handles.get(key) !== handle)
            return false;
        this.#handles.delete(key);
        this.#keys[handle] = undefined;
        this.#free.push(handle);
        return true;
    }
    clear() {
        this.#handles.clear();
        this.#keys = [];
        this.#free = [];
    }
}
