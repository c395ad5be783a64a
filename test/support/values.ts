import { runInNewContext } from "node:vm";

class Wallet {
  #balance = 5;
  id = 1;
  spend() {
    return this.#balance--;
  }
}

/** Values that JSON.stringify would drop or change. */
export const UNFIT = {
  NaN: Number.NaN,
  infinity: -Infinity,
  "a boxed NaN": Object(Number.NaN),
  "a bigint": 1n,
  "a function": () => 1,
  "a symbol": Symbol("s"),
  "undefined in an array": [undefined],
  "a hole": Array(1),
  "a Map": new Map([[1, 2]]),
  "a Set": new Set(["eve"]),
  "a Set of another realm": runInNewContext("new Set([1])"),
  "a Set behind a proxy": new Proxy(new Set([1]), {}),
  "a Map with a field": Object.assign(new (class extends Map {})([[1, 2]]), { a: 1 }),
  "a WeakMap": new WeakMap(),
  "an iterator": [1].values(),
  "a generator": (function* () {})(),
  "a typed array": new Uint8Array(1),
  "an ArrayBuffer": new ArrayBuffer(1),
  "a RegExp": /a/,
  "an Error": new Error("a"),
  "a Promise": Promise.resolve(1),
  URLSearchParams: new URLSearchParams("a=1"),
  Headers: new Headers({ a: "1" }),
  "an invalid Date": new Date("x"),
  "a toJSON that gives NaN": { toJSON: () => Number.NaN },
  "a toJSON that gives a Set": { toJSON: () => new Set([1]) },
  "private state": new Wallet(),
};
