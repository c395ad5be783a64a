import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { openCache } from "../support/cache.js";
import { named } from "../support/clients.js";

class Money {
  currency = "EUR";
  #cents = 5;
  get cents() {
    return this.#cents;
  }
}
const hidden = new WeakMap();
class Box {
  constructor() {
    hidden.set(this, 1);
  }
  get content() {
    return hidden.get(this);
  }
}
class Id {
  kind = "user";
  [Symbol("bytes")] = Buffer.of(1);
}

test.each([
  ["a URL", new URL("https://a.example/x")],
  ["URLSearchParams", new URLSearchParams("a=1")],
  ["Headers", new Headers({ a: "1" })],
  ["a Map's subclass", new (class extends Map {})([[1, 2]])],
  ["a typed array's subclass", new (class Bytes extends Uint8Array {})(1)],
  ["a WeakMap", new WeakMap()],
  ["a promise", Promise.resolve(1)],
  ["an iterator", [1].values()],
  ["a boxed number", Object(1)],
  ["private fields", new Money()],
  ["a getter of hidden data", new Box()],
  ["data under a symbol", new Id()],
  ["inherited data", Object.create({ a: 1 })],
  ["an error with a code", Object.assign(new Error("x"), { code: 1 })],
  ["a function", () => 1],
  ["half an emoji", "😀".slice(0, 1)],
  ["a member named __proto__", JSON.parse('{"__proto__":1}')],
])("what would not come back is refused with its path: %s", async (_, part) => {
  const cache = await openCache();
  const refused = named("ValidationError", 'value["a"][0]');
  await cache.set("k", "kept");
  await expect(cache.set("k", { a: [part] })).rejects.toEqual(refused);
  await expect(cache.wrap(() => ({ a: new Set([part]) }))()).rejects.toEqual(refused);
  expect(await cache.get("k")).toBe("kept");
});

test("an instance whose data is in its own properties comes back as a plain object", async () => {
  class User {
    name = "Ada";
    get initial() {
      return this.name[0];
    }
  }
  const cache = await openCache();
  const others = [/a/g, new Error("x", { cause: new Map([[1, 2]]) }), new ArrayBuffer(1), { constructor: 1 }];
  await cache.set("k", [new User(), new (class {})(), runInNewContext("({ a: [{}] })"), ...others]);
  expect(await cache.get("k")).toEqual([{ name: "Ada" }, {}, { a: [{}] }, ...others]);
});

test("what another realm made, as Node's own modules do under Jest, is kept and makes the same key", async () => {
  const source = `[new Map([[1, 2]]), new Set([1]), new Date(5), new Uint8Array([1]), { a: 1 }]`;
  const own = [new Map([[1, 2]]), new Set([1]), new Date(5), new Uint8Array([1]), { a: 1 }];
  const cache = await openCache({ local: false });
  await cache.set("k", runInNewContext(`[...${source}, /a/g, new TypeError("x"), new ArrayBuffer(1)]`));
  expect(await cache.get("k")).toEqual([...own, /a/g, new TypeError("x"), new ArrayBuffer(1)]);
  let loads = 0;
  const load = cache.wrap(() => ++loads);
  expect([await load(own), await load(runInNewContext(source))]).toEqual([1, 1]);
});
