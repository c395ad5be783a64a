import { allocate, resize } from "./arena";
import { Bytes, COPY_SLACK, putBytes } from "./bytes";

/** A buffer that grows. What `reserve` and `bytes` return is good until the next write. */
@unmanaged
export class Writer {
  length: i32 = 0;
  private start: usize;

  constructor(private capacity: i32 = 60) {
    this.start = inline.always(allocate(capacity + COPY_SLACK));
  }

  /** Adds `count` bytes, for the caller to fill. */
  @inline
  reserve(count: i32): usize {
    const offset = this.length;
    this.length = offset + count;
    if (offset + count > this.capacity) this.grow();
    return this.start + offset;
  }

  /** Ends the contents at this address, which lies in what was last reserved. */
  @inline
  endAt(address: usize): void {
    this.length = <i32>(address - this.start);
  }

  private grow(): void {
    const capacity = max(this.length, 2 * this.capacity);
    this.start = resize(this.start, this.capacity + COPY_SLACK, capacity + COPY_SLACK);
    this.capacity = capacity;
  }

  @inline
  addressOf(offset: i32): usize {
    return this.start + offset;
  }

  @inline
  put<T>(value: T): void {
    store<T>(this.reserve(sizeof<T>()), value);
  }

  @inline
  byte(value: u32): void {
    this.put<u8>(<u8>value);
  }

  copy(from: usize, length: i32): void {
    putBytes(this.reserve(length), from, length);
  }

  @inline
  append(bytes: Bytes): void {
    this.copy(bytes.start, bytes.length);
  }

  ascii(text: string): void {
    const out = this.reserve(text.length);
    for (let i = 0; i < text.length; i++) store<u8>(out + i, text.charCodeAt(i));
  }

  @inline
  bytes(): Bytes {
    return Bytes.view(this.start, this.length);
  }
}
