/** Gives each key a small integer, which can index typed arrays. A released handle is used again. */
export class Interner<Key> {
  readonly #handles = new Map<Key, number>();
  #keys: (Key | undefined)[] = [];
  #free: number[] = [];

  get size(): number {
    return this.#handles.size;
  }

  /** Handles stay below the most keys that were ever held at once. */
  intern(key: Key): number {
    let handle = this.#handles.get(key);
    if (handle === undefined) {
      handle = this.#free.pop() ?? this.#keys.length;
      this.#keys[handle] = key;
      this.#handles.set(key, handle);
    }
    return handle;
  }

  handleOf(key: Key): number | undefined {
    return this.#handles.get(key);
  }

  resolve(handle: number): Key | undefined {
    return this.#keys[handle];
  }

  release(handle: number): boolean {
    const key = this.#keys[handle] as Key;
    if (this.#handles.get(key) !== handle) return false;
    this.#handles.delete(key);
    this.#keys[handle] = undefined;
    this.#free.push(handle);
    return true;
  }

  clear(): void {
    this.#handles.clear();
    this.#keys = [];
    this.#free = [];
  }
}
