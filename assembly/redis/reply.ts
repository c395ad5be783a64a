import { Bytes } from "../abi/bytes";
import * as host from "../abi/host";
import { Text } from "../abi/text";

export namespace Reply {
  export function ok(): void {
    host.reply_ok();
  }

  export function nil(): void {
    host.reply_null();
  }

  export function integer(value: i64): void {
    host.reply_integer(value);
  }

  export function flag(value: bool): void {
    host.reply_integer(value ? 1 : 0);
  }

  export function double(value: f64): void {
    host.reply_double(value);
  }

  export function text(value: Text | null): void {
    if (value) host.reply_text(value.handle);
    else host.reply_null();
  }

  export function texts(values: Array<Text | null>): void {
    array(values.length);
    for (let i = 0; i < values.length; i++) text(values[i]);
  }

  export function bytes(value: Bytes): void {
    host.reply_bytes(value.start, value.length);
  }

  export function label(value: string): void {
    bytes(Bytes.of(value));
  }

  export function array(count: i32): void {
    host.reply_array(count);
  }

  /** A flat array on RESP2. */
  export function map(pairs: i32): void {
    host.reply_map(pairs);
  }
}
