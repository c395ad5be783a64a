/** Keeps handles so that the one with the least rank is first. A change takes logarithmic time. */
export class Heap {
  readonly #handles: number[] = [];
  readonly #places = new Map<number, number>();

  /** A handle's rank must not change while it is in the heap. */
  constructor(private readonly ranks: Float64Array) {}

  get first(): number | undefined {
    return this.#handles[0];
  }

  #rankAt(place: number): number {
    const handle = this.#handles[place];
    return handle === undefined ? Number.POSITIVE_INFINITY : (this.ranks[handle] as number);
  }

  #put(place: number, handle: number): void {
    this.#handles[place] = handle;
    this.#places.set(handle, place);
  }

  /** Moves a gap up or down until the handle belongs in it. */
  #settle(gap: number, handle: number): void {
    const rank = this.ranks[handle] as number;
    for (;;) {
      const parent = (gap - 1) >> 1;
      const child = 2 * gap + (this.#rankAt(2 * gap + 2) < this.#rankAt(2 * gap + 1) ? 2 : 1);
      const next = gap && this.#rankAt(parent) > rank ? parent : this.#rankAt(child) < rank ? child : gap;
      if (next === gap) break;
      this.#put(gap, this.#handles[next] as number);
      gap = next;
    }
    this.#put(gap, handle);
  }

  add(handle: number): void {
    this.#settle(this.#handles.length, handle);
  }

  delete(handle: number): void {
    const place = this.#places.get(handle);
    if (place === undefined) return;
    this.#places.delete(handle);
    const last = this.#handles.pop() as number;
    if (last !== handle) this.#settle(place, last);
  }
}
