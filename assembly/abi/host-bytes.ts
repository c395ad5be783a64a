import { allocate, arenaRoom, arenaTop } from "./arena";
import { Bytes } from "./bytes";
import { text_equal, text_length, text_new, text_read, text_slice, text_splice } from "./imports/core";
import { printInteger } from "./numbers";

/** Bytes that stay in the host. There is no object: the reference is the handle plus one, so no text is null. */
@unmanaged
export class HostBytes {
  @inline
  static at(handle: i32): HostBytes {
    return changetype<HostBytes>(handle + 1);
  }

  /** Returns null for a negative handle, with which an import reports failure. */
  @inline
  static orNull(handle: i32): HostBytes | null {
    return changetype<HostBytes | null>(max(handle + 1, 0));
  }

  static from(bytes: Bytes): HostBytes {
    return HostBytes.at(text_new(bytes.start, bytes.length));
  }

  static of(text: string): HostBytes {
    return HostBytes.from(Bytes.of(text));
  }

  static ofInteger(value: i64): HostBytes {
    return HostBytes.from(printInteger(value));
  }

  @inline
  get handle(): i32 {
    return changetype<i32>(this) - 1;
  }

  @inline
  get length(): i64 {
    return text_length(this.handle);
  }

  /** Copies the first `limit` bytes into the guest, or fewer if that is all. */
  head(limit: i32): Bytes {
    // The host writes at the top of the arena, which is then claimed.
    const length = min(limit, text_read(this.handle, arenaTop(), min(limit, arenaRoom())));
    const start = inline.always(allocate(length));
    return Bytes.view(start, length);
  }

  /** Copies all of the text into the guest. Its length must have been checked first. */
  read(): Bytes {
    return this.head(i32.MAX_VALUE);
  }

  slice(start: i64, length: i64): HostBytes {
    return HostBytes.at(text_slice(this.handle, start, length));
  }

  after(start: i64): HostBytes {
    return this.slice(start, this.length - start);
  }

  splice(offset: i64, patch: HostBytes): HostBytes {
    return HostBytes.at(text_splice(this.handle, offset, patch.handle));
  }

  concat(tail: HostBytes): HostBytes {
    return this.splice(this.length, tail);
  }

  equals(other: HostBytes): bool {
    return text_equal(this.handle, other.handle);
  }

  quoted(): string {
    return this.head(128).quoted();
  }
}

export function handleOf(text: HostBytes | null): i32 {
  return changetype<i32>(text) - 1;
}
