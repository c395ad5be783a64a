import { allocate } from "./arena";

/** An array of references for a hot path. It has no length and checks no index, so its owner must know how many it holds. */
@unmanaged
export class Refs<T> {
  /** Each item is whatever the arena held, until it is set. */
  @inline
  static allocate<Item>(count: i32): Refs<Item> {
    return changetype<Refs<Item>>(inline.always(allocate(4 * count)));
  }

  @inline
  at(index: i32): T {
    return load<T>(changetype<usize>(this) + 4 * index);
  }

  @inline
  set(index: i32, item: T): void {
    store<T>(changetype<usize>(this) + 4 * index, item);
  }
}
