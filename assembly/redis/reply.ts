import { Bytes } from "../abi/bytes";
import { HostBytes } from "../abi/host-bytes";
import {
  reply_array,
  reply_bytes,
  reply_double,
  reply_integer,
  reply_map,
  reply_null,
  reply_ok,
  reply_text,
} from "../abi/imports/redis";

/** Each of these sends one element of the reply. */
export namespace Reply {
  export function ok(): void {
    reply_ok();
  }

  export function nil(): void {
    reply_null();
  }

  export function integer(value: i64): void {
    reply_integer(value);
  }

  export function flag(value: bool): void {
    reply_integer(value ? 1 : 0);
  }

  export function double(value: f64): void {
    reply_double(value);
  }

  export function text(value: HostBytes | null): void {
    if (value) reply_text(value.handle);
    else reply_null();
  }

  export function texts(values: Array<HostBytes | null>): void {
    array(values.length);
    for (let i = 0; i < values.length; i++) text(values[i]);
  }

  export function bytes(value: Bytes): void {
    reply_bytes(value.start, value.length);
  }

  export function label(value: string): void {
    bytes(Bytes.of(value));
  }

  export function array(count: i32): void {
    reply_array(count);
  }

  /** Starts a map, which is a flat array on RESP2. */
  export function map(pairs: i32): void {
    reply_map(pairs);
  }
}
