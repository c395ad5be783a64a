import { allocate, releaseArena } from "./arena";
import { text_mark, text_release } from "./imports/core";

/** A point in a call to come back to, so that a loop needs memory for one item at a time. */
@unmanaged
export class Mark {
  private texts: i32 = 0;
  private arena: usize = 0;

  static here(): Mark {
    const mark = changetype<Mark>(allocate(offsetof<Mark>()));
    mark.texts = text_mark();
    mark.arena = allocate(0);
    return mark;
  }

  /**
   * Frees every allocation and text that was made since, and wipes them if the call has held a secret. That includes
   * the new room of an older array that has grown. It can be called again.
   */
  release(): void {
    text_release(this.texts);
    releaseArena(this.arena);
  }
}
